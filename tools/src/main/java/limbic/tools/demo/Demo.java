package limbic.tools.demo;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.api.Event;
import limbic.firmware.api.EventText;
import limbic.firmware.api.Events;
import limbic.firmware.config.Config;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.loop.EventKind;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.hal.sim.SimulatedPin;
import limbic.hal.sim.SteppedClock;
import limbic.tools.backtest.Bills;
import limbic.tools.backtest.Money;
import limbic.tools.backtest.Warnings;
import limbic.tools.sim.DeferredLoad;
import limbic.tools.sim.Harness;
import limbic.tools.sim.House;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;

/**
 * Runs the firmware of {@code demo.toml} on a stepped clock, with a car and a water heater that obey their pins, and
 * keeps each week's score.
 */
public final class Demo implements Show {
    public static final int WEEKS = 6;

    /** A Monday. */
    static final LocalDate FIRST_DAY = LocalDate.of(2026, 1, 5);

    /** One week's result. The peaks are its highest tariff periods, had the car never been cut and as it was. */
    public record Week(
            double modelRmse,
            double baselineRmse,
            long overloads,
            List<Long> leadsMillis,
            long falseWarnings,
            double unguardedPeak,
            double guardedPeak) {}

    private final Config config;
    private final SteppedClock clock;
    private final Firmware firmware;
    private final Events events;
    private final House house;
    private final SimulatedPin charger;
    private final SimulatedPin heater;
    private final Money money;
    private final DeferredLoad car;
    private final Forecast forecast;
    private final Warnings warnings;
    private final Bills bills;
    private final Map<String, List<String>> logsByDay = new LinkedHashMap<>();
    private double carWatts;
    private double heaterWatts;
    private double unguardedPeak;
    private double guardedPeak;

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
        forecast = firmware.pipeline().forecasts().get(0);
        warnings = new Warnings(alarm("overload_ahead"), firmware.pipeline(), zone);
        bills = new Bills(guard, zone);
        bills.listen(period -> {
            unguardedPeak = Math.max(unguardedPeak, period.unshed());
            guardedPeak = Math.max(guardedPeak, period.shed());
        });
    }

    private Alarm alarm(String name) {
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

    /** Runs the next week. {@code listener} hears every event. */
    public Week runWeek(Event.Listener listener) {
        EventText text = new EventText(config);
        Event.Listener recording = event -> {
            String time = text.time(event.epochMillis());
            if (event.kind() == EventKind.ALARM) {
                logsByDay
                        .computeIfAbsent(time.substring(0, time.indexOf(' ')), day -> new ArrayList<>())
                        .add(time + " " + event.text());
            }
            listener.on(event);
        };
        long overloads = warnings.crossings();
        int foreseen = warnings.leadsMillis().size();
        long falseWarnings = warnings.cameToNothing();
        unguardedPeak = 0;
        guardedPeak = 0;
        for (long end = clock.nanos() + Durations.WEEK * Durations.NANOS_PER_MILLI; clock.nanos() < end; ) {
            runCycle();
            events.drain(recording);
        }
        bills.endPeriod();
        Scoreboard scores = forecast.scoreboard(0);
        int horizon = forecast.spec().horizon();
        return new Week(
                scores.rmse(Scoreboard.Entry.MODEL, 1, horizon),
                scores.rmse(scores.betterBaseline(), 1, horizon),
                warnings.crossings() - overloads,
                warnings.leadsMillis().stream().skip(foreseen).toList(),
                warnings.cameToNothing() - falseWarnings,
                unguardedPeak,
                guardedPeak);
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
        warnings.sample(epochMillis);
    }

    private void drawAndStep() {
        long periodMillis = config.board().periodMillis();
        carWatts = car.draw(house.carWatts(clock.epochMillis()), charger.isHigh(), periodMillis);
        heaterWatts = heater.isHigh() ? config.loads().get(0).power() : 0;
        firmware.runUntil(clock.nanos() + periodMillis * Durations.NANOS_PER_MILLI);
    }

    /** The log of the last day with both a warning and an overload. */
    public List<String> lastDaysLog() {
        return logsByDay.values().stream()
                .filter(log -> Stream.of("overload raised", "overload_ahead raised")
                        .allMatch(news -> log.stream().anyMatch(line -> line.contains(news))))
                .reduce((earlier, later) -> later)
                .orElse(List.of());
    }
}
