package limbic.tools.testing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.api.Event;
import limbic.firmware.api.Events;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.state.Part;
import limbic.firmware.state.StateImage;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.TomlFile;
import limbic.hal.HardwareException;
import limbic.hal.sim.SimulatedPin;
import limbic.hal.sim.SteppedClock;
import limbic.tools.sim.Harness;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;

/** The firmware on a simulated board and a stepped clock, with each sensor seeing what the test sets. */
public final class SteppedRig {
    public static final long MONDAY_MILLIS =
            Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();

    /** A board with one sensor, {@code power}, and an output, {@code relay}, on pin 17. Keys that follow go to it. */
    public static final String ONE_SENSOR = """
            [board]
            zone = "UTC"
            [device.adc]
            type = "ads1115"
            [sensor.power]
            device = "adc"
            channel = 0
            scale = 4000
            [output.relay]
            pin = 17
            """;

    public final Config config;
    public final SteppedClock clock;
    public final Harness harness;
    public final Signal[] signals;
    public final List<String> log = new ArrayList<>();
    public Firmware firmware;
    public World world;
    public Event.Listener listener = event -> {};

    public SteppedRig(String toml) throws HardwareException {
        this(toml, MONDAY_MILLIS);
    }

    public SteppedRig(String toml, long startMillis) throws HardwareException {
        config = ConfigReader.read(TomlFile.parse(toml, "test"), World.signalNames());
        clock = new SteppedClock(startMillis);
        signals = new Signal[config.sensors().size()];
        Arrays.fill(signals, (Signal) time -> 0);
        harness = new Harness(
                config,
                clock,
                clock,
                IntStream.range(0, signals.length)
                        .<Signal>mapToObj(s -> time -> signals[s].at(time))
                        .toList());
        firmware = Firmware.open(config, harness.board());
    }

    /** Gives each sensor the signal that its {@code simulate} names. */
    public SteppedRig inWorld(long seed) {
        world = World.of(seed, config);
        Arrays.setAll(signals, s -> world.signal(config.sources().get(s).simulate()));
        return this;
    }

    public SteppedRig set(double... values) {
        Arrays.setAll(signals, s -> time -> values[s]);
        return this;
    }

    public SteppedRig run(String duration) {
        Events events = new Events(firmware);
        long end = clock.nanos() + Durations.parseMillis(duration) * Durations.NANOS_PER_MILLI;
        while (clock.nanos() < end) {
            firmware.runUntil(Math.min(end, clock.nanos() + 10_000_000_000L));
            events.drain(event -> {
                log.add(event.text());
                listener.on(event);
            });
        }
        harness.catchUp();
        return this;
    }

    /** Stops in order, stays off for a time, and starts with what was saved of alarms and outputs. */
    public SteppedRig restart(String off) throws HardwareException {
        return restart(off, StateParts::alarms);
    }

    public SteppedRig restart(String off, BiFunction<Config, Pipeline, List<Part>> kept) throws HardwareException {
        firmware.close();
        var saved = new StateImage(kept.apply(config, firmware.pipeline())).sections();
        clock.sleepUntil(clock.nanos() + Durations.parseMillis(off) * Durations.NANOS_PER_MILLI);
        Pipeline restored = Pipeline.of(config);
        StateImage.restore(kept.apply(config, restored), saved);
        firmware = Firmware.open(config, harness.board(), restored);
        return this;
    }

    public SimulatedPin pin() {
        return harness.board().pin(17);
    }

    public Forecast forecast() {
        return firmware.pipeline().forecasts().get(0);
    }

    public Alarm alarm() {
        return firmware.pipeline().alarms().get(0);
    }

    public long count(String text) {
        return log.stream().filter(line -> line.contains(text)).count();
    }
}
