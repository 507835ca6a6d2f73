package limbic.rigs;

import static org.assertj.core.api.Assertions.fail;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import limbic.firmware.api.Operator;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.forecast.Points;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.state.Checkpoint;
import limbic.firmware.state.SavedState;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.TomlFile;
import limbic.hal.HardwareException;
import limbic.hal.sim.SteppedClock;
import limbic.tools.rig.MemoryDisk;
import limbic.tools.sim.Harness;
import limbic.tools.sim.Signal;

/**
 * A house whose loads obey pins 16 and up, each with 2 kW, on a stepped clock and a disk in memory. It keeps its own
 * record of when each was on.
 */
final class PlannedHouse {
    static final double WATTS = 2000;
    static final int FIRST_PIN = 16;
    static final ZoneId ZONE = ZoneId.of("Europe/Vienna");
    static final long TICK_MILLIS = 20 * Durations.SECOND;

    /** {@code extra} is whatever the test says, in the unit that it gives it. */
    private static final String BOARD = """
            board = { zone = "Europe/Vienna", sample_period = "20s" }
            device.meter.type = "ads1115"
            device.other = { type = "ads1115", address = 0x49 }
            sensor.grid = { device = "meter", channel = 0, scale = 8000, offset = -12000, unit = "W" }
            sensor.extra = { device = "other", channel = 0, scale = %s, offset = %s, unit = "%s" }
            mqtt = { url = "tcp://127.0.0.1:1883", known.spot.topic = "spot" }
            schedule.night = { from = "22:00", until = "06:00" }
            """;

    final Config config;
    final SteppedClock clock;
    final Harness harness;
    final long startMillis;
    final List<BitSet> on = new ArrayList<>();
    final List<Double> metered = new ArrayList<>();
    Firmware firmware;
    Signal house = time -> 300;
    Signal extra = time -> 0;
    Signal spot = time -> Double.NaN;

    /** What a load that is on really draws. */
    Signal drawn = time -> WATTS;

    private final MemoryDisk disk = new MemoryDisk();
    private long pricedMillis;

    PlannedHouse(String start, String toml) throws HardwareException {
        this(start, "°C", toml);
    }

    PlannedHouse(String start, String extraUnit, String toml) throws HardwareException {
        String board =
                extraUnit.equals("W") ? BOARD.formatted(8000, -12000, "W") : BOARD.formatted(100, -10, extraUnit);
        config = ConfigReader.read(TomlFile.parse(board + toml, "test"), List.of());
        startMillis = millis(start);
        clock = new SteppedClock(startMillis);
        List<Signal> signals =
                new ArrayList<>(Collections.nCopies(config.sensors().size(), time -> 0));
        signals.set(0, this::grid);
        signals.set(1, time -> extra.at(time));
        harness = new Harness(config, clock, clock, signals);
        config.outputs().forEach(output -> on.add(new BitSet()));
        start();
    }

    static long millis(String local) {
        return LocalDateTime.parse(local).atZone(ZONE).toInstant().toEpochMilli();
    }

    static double hour(long epochMillis) {
        return Instant.ofEpochMilli(epochMillis).atZone(ZONE).toLocalTime().toSecondOfDay() / 3600.0;
    }

    /** One value between two hours of each day, and another outside them. */
    static Signal daily(double from, double until, double inside, double outside) {
        return time -> hour(time) >= from && hour(time) < until ? inside : outside;
    }

    private double grid(long time) {
        double watts = house.at(time);
        for (int load = 0; load < on.size(); load++) {
            watts += isOn(load) ? drawn.at(time) : 0;
        }
        return watts;
    }

    boolean isOn(int load) {
        return harness.board().pin(FIRST_PIN + load).isHigh();
    }

    long nowMillis() {
        return startMillis + clock.nanos() / Durations.NANOS_PER_MILLI;
    }

    void start() throws HardwareException {
        Pipeline pipeline = Pipeline.of(config);
        SavedState state = StateParts.on(disk, config, pipeline);
        state.restore(warning -> fail(warning));
        firmware = Firmware.open(config, harness.board(), pipeline, state);
        pricedMillis = 0;
    }

    /** Only a stop that is {@code orderly} saves anything. */
    void stop(boolean orderly) {
        firmware.close();
        if (orderly) {
            firmware.checkpoints().both().forEach(Checkpoint::saveDirectly);
        }
        firmware = null;
    }

    PlannedHouse runTo(String local) {
        return runTo(millis(local));
    }

    PlannedHouse runTo(long epochMillis) {
        while (nowMillis() < epochMillis) {
            long endNanos = clock.nanos() + TICK_MILLIS * Durations.NANOS_PER_MILLI;
            long time = nowMillis();
            if (firmware != null) {
                step(endNanos);
            }
            clock.sleepUntil(endNanos);
            for (int load = 0; load < on.size(); load++) {
                on.get(load).set(metered.size(), isOn(load));
            }
            metered.add(grid(time));
        }
        return this;
    }

    private void step(long endNanos) {
        if (nowMillis() - pricedMillis >= Durations.HOUR) {
            pricedMillis = nowMillis();
            NavigableMap<Long, Double> prices = new TreeMap<>();
            long first = pricedMillis - pricedMillis % Durations.HOUR;
            LongStream.range(0, 4 * 36)
                    .map(q -> first + q * Durations.HOUR / 4)
                    .forEach(at -> prices.put(at, spot.at(at)));
            firmware.pipeline().series("spot").update(new Points(prices, Points.Stamp.START));
        }
        firmware.runUntil(endNanos);
        firmware.pipeline().events().drain(event -> {});
        firmware.checkpoints().both().stream()
                .filter(file -> file.dueNanos() <= clock.nanos())
                .forEach(Checkpoint::saveDirectly);
    }

    double minutesOn(int load, String from, String until) {
        return minutesOn(load, millis(from), millis(until));
    }

    double minutesOn(int load, long fromMillis, long untilMillis) {
        return (double) on.get(load).get(tick(fromMillis), tick(untilMillis)).cardinality()
                * TICK_MILLIS
                / Durations.MINUTE;
    }

    long starts(int load) {
        return on.get(load).stream()
                .filter(tick -> tick == 0 || !on.get(load).get(tick - 1))
                .count();
    }

    private int tick(long epochMillis) {
        return (int) ((epochMillis - startMillis) / TICK_MILLIS);
    }

    /** The highest mean import of any quarter-hour. */
    double peak() {
        int ticks = (int) (Durations.HOUR / 4 / TICK_MILLIS);
        return IntStream.range(0, metered.size() / ticks)
                .mapToDouble(q -> metered.subList(q * ticks, (q + 1) * ticks).stream()
                                .mapToDouble(watts -> Math.max(0, watts))
                                .sum()
                        / ticks)
                .max()
                .orElseThrow();
    }

    Snapshot now() {
        Snapshot now = new Snapshot(firmware);
        now.capture();
        return now;
    }

    double value(String sensor) {
        return now().values[
                config.sensors().stream().map(SensorSpec::name).toList().indexOf(sensor)];
    }

    Operator operator() {
        return Operator.betweenSteps(firmware, "test");
    }
}
