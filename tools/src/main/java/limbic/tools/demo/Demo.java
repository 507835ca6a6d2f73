package limbic.tools.demo;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.api.Event;
import limbic.firmware.api.Events;
import limbic.firmware.config.Config;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.journal.Entry;
import limbic.firmware.loop.EventKind;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.hal.sim.SimulatedPin;
import limbic.hal.sim.SteppedClock;
import limbic.tools.backtest.Bills;
import limbic.tools.backtest.Money;
import limbic.tools.sim.DeferredLoad;
import limbic.tools.sim.Harness;
import limbic.tools.sim.House;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;

/**
 * Runs the firmware of {@code demo.toml} on a stepped clock, with a car and a water heater that obey their pins, and a
 * fridge that breaks.
 */
public final class Demo implements Show {
    public static final int WEEKS = 6;

    /** A Monday. */
    static final LocalDate FIRST_DAY = LocalDate.of(2026, 1, 5);

    /** From the start until the fridge's compressor sticks, in the night to the last Saturday. */
    private static final long FAULT_MILLIS = 40 * Durations.DAY + 2 * Durations.HOUR;

    private final Config config;
    private final SteppedClock clock;
    private final Firmware firmware;
    private final Events events;
    private final House house;
    private final SimulatedPin charger;
    private final SimulatedPin heater;
    private final Money money;
    private final DeferredLoad car;

    private final Bills bills;
    private final Scoreboard scores;
    private final long faultMillis;
    private final List<Entry> told = new ArrayList<>();
    private double carWatts;
    private double heaterWatts;

    public Demo(Config config) throws HardwareException {
        this.config = config;
        ZoneId zone = config.board().zone();
        clock = new SteppedClock(FIRST_DAY.atStartOfDay(zone).toInstant().toEpochMilli());
        World world = World.of(1, config);
        house = world.house();
        Map<String, Signal> guarded = Map.of(
                "house.power",
                this::withoutTheCar,
                "house.net",
                time -> unplanned(time) + heaterWatts,
                "house.car",
                time -> carWatts);
        List<Signal> signals = config.sources().stream()
                .map(source -> guarded.getOrDefault(source.simulate(), world.signal(source.simulate())))
                .toList();
        Harness harness = new Harness(config, clock, clock, signals);
        firmware = Firmware.open(config, harness.board());
        events = new Events(firmware);
        DemandTrigger guard = (DemandTrigger) alarm("capacity").spec().trigger();
        OutputSpec output =
                config.outputs().get(config.loadsOf(alarm("capacity").spec()).get(0));
        charger = harness.board().pin(output.pin());
        heater = harness.board()
                .pin(config.outputs().get(config.loads().get(0).output()).pin());
        money = new Money(config, firmware.pipeline());
        car = new DeferredLoad(output.load());
        Forecast forecast = firmware.pipeline().forecasts().get(0);
        bills = new Bills(guard, zone);
        scores = Scoreboard.complete(forecast.shape());
        faultMillis = clock.epochMillis() + FAULT_MILLIS;
        house.stickFridge(faultMillis);
        forecast.listen(stepped -> {
            scores.settle(stepped.lastStep().values()[0]);
            scores.record(stepped.outlook(0).expected());
        });
    }

    public Alarm alarm(String name) {
        return firmware.pipeline().alarms().stream()
                .filter(alarm -> alarm.spec().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private double withoutTheCar(long epochMillis) {
        return house.watts(epochMillis) - house.carWatts(epochMillis);
    }

    private double unplanned(long epochMillis) {
        return withoutTheCar(epochMillis) - house.panelWatts(epochMillis) + carWatts;
    }

    public Money money() {
        return money;
    }

    @Override
    public Firmware firmware() {
        return firmware;
    }

    public Bills bills() {
        return bills;
    }

    /** The share of its charge that the car has had. */
    public double charged() {
        return car.served();
    }

    /** Of the load's forecasts, since the start. */
    public Scoreboard scores() {
        return scores;
    }

    public long faultMillis() {
        return faultMillis;
    }

    /** The alarms that were raised, of those which the notifier is told of. */
    public List<Entry> told() {
        return told;
    }

    /**
     * Runs the six weeks. {@code listener} hears every event, and {@code cycles} the time of each cycle once it is
     * over.
     */
    public void run(Event.Listener listener, LongConsumer cycles, DoubleConsumer progress) {
        List<String> notified = config.messaging().notifiers().get(0).alarms();
        Event.Listener recording = event -> {
            if (event.kind() == EventKind.ALARM && notified.contains(event.name())) {
                Optional.of(Entry.of(event)).filter(Entry::raises).ifPresent(told::add);
            }
            listener.on(event);
        };
        long count = WEEKS * Durations.WEEK / config.board().periodMillis();
        for (long cycle = 0; cycle < count; cycle++) {
            long epochMillis = clock.epochMillis();
            runCycle();
            events.drain(recording);
            cycles.accept(epochMillis);
            progress.accept((double) cycle / (double) count);
        }
        bills.endPeriod();
    }

    @Override
    public void step(Event.Listener listener) {
        drawAndStep();
        events.drain(listener);
    }

    private void runCycle() {
        long epochMillis = clock.epochMillis();
        long periodMillis = config.board().periodMillis();
        double rest = withoutTheCar(epochMillis) - house.panelWatts(epochMillis);
        drawAndStep();
        bills.add(
                epochMillis,
                periodMillis,
                rest,
                rest + heaterWatts + house.carWatts(epochMillis),
                rest + heaterWatts + carWatts);
        money.add(epochMillis, periodMillis, rest + carWatts, rest + carWatts);
    }

    private void drawAndStep() {
        long periodMillis = config.board().periodMillis();
        carWatts = car.draw(house.carWatts(clock.epochMillis()), charger.isHigh(), periodMillis);
        heaterWatts = heater.isHigh() ? config.loads().get(0).power() : 0;
        firmware.runUntil(clock.nanos() + periodMillis * Durations.NANOS_PER_MILLI);
    }
}
