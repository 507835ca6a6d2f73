package limbic.tools.benchmark;

import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.toml.TomlFile;
import limbic.hal.MonotonicClock;
import limbic.hal.WallClock;
import limbic.hal.sim.SimulatedBoard;
import limbic.tools.sim.Harness;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;

/**
 * The board that cycles are measured on: simulated MCP3208s, a limit alarm on each channel, an anomaly alarm over all
 * of them, and a forecast that learns once a second.
 */
public final class TestBoard {
    public static final int USUAL_CHANNELS = 8;
    public static final int ALARM_PIN = 17;

    private static final int CHANNELS_A_CHIP = 8;
    private static final int LEARN_SAMPLES = 1000;

    private TestBoard() {}

    public static String toml(int channels, long periodMillis) {
        StringBuilder text = new StringBuilder("""
                board.hardware = "simulated"
                board.sample_period = "%sms"
                board.zone = "UTC"
                output.lamp = { pin = %s }
                forecast.next = { target = "s0", step = "1s", horizon = 24 }
                alarm.unusual = { type = "anomaly", learn = "%sms", output = "lamp" }
                """.formatted(periodMillis, ALARM_PIN, LEARN_SAMPLES * periodMillis));
        for (int s = 0; s < channels; s++) {
            int chip = s / CHANNELS_A_CHIP;
            if (s % CHANNELS_A_CHIP == 0) {
                text.append("device.adc%s = { type = \"mcp3208\", bus = %s }\n".formatted(chip, chip));
            }
            text.append("""
                    sensor.s%1$s = { device = "adc%2$s", channel = %3$s, simulate = "mackey-glass" }
                    alarm.high%1$s = { type = "limit", sensor = "s%1$s", above = 2, output = "lamp" }
                    """.formatted(s, chip, s % CHANNELS_A_CHIP));
        }
        return text.toString();
    }

    public static Config config(String toml) {
        return ConfigReader.read(TomlFile.parse(toml, "bench.toml"), World.signalNames());
    }

    /** Its channels read tabled waves, so that the time is the firmware's and not the simulation's. */
    public static SimulatedBoard board(Config config, MonotonicClock monotonic, WallClock wall) {
        List<Signal> signals = IntStream.range(0, config.sensors().size())
                .<Signal>mapToObj(sensor -> epochMillis -> Waves.at(sensor, epochMillis))
                .toList();
        return new Harness(config, monotonic, wall, signals).board();
    }
}
