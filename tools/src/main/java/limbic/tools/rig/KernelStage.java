package limbic.tools.rig;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import limbic.firmware.config.Config;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.device.AdsSpec;
import limbic.firmware.device.DeviceSpec;
import limbic.firmware.device.GpioSpec;
import limbic.firmware.device.McpSpec;
import limbic.firmware.link.socket.ControlSocket;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.tools.sim.Signal;

/**
 * The firmware with its real drivers, inside the virtual board. Voltages and pulses go in, and pins are read, through
 * the kernel module's files, and so from outside the firmware's process. It also requires that the loop has allocated
 * nothing.
 */
final class KernelStage extends RealTimeStage {
    /** What the JVM may take on the loop thread, once, to link its code. */
    private static final int LINKING_BYTES = 16 * 1024;

    private static final Path CHIPS = Path.of("/sys/module/vboard/parameters");
    private static final int PINS = 64;
    private static final int FLOATING_CODE = 6;
    private static final long STATUS_PERIOD_MILLIS = 250;

    private final Path configFile;
    private final List<String> failures = new ArrayList<>();
    private final long[] edgesAtStart;
    private Subprocess firmware;
    private long askedMillis;

    KernelStage(Scenario scenario, List<Signal> signals, Timeline timeline) throws IOException {
        super(scenario, signals, timeline);
        if (!Files.isDirectory(CHIPS) || config.board().simulated()) {
            throw new InputException("the kernel level runs a real board's configuration inside the virtual board: use"
                    + " test-rigs/virtual-board/run");
        }
        configFile = scenario.configFile();
        feed(0);
        long[] levels = numbers("levels");
        edgesAtStart = numbers("edges");
        for (OutputSpec output :
                config.outputs().stream().filter(OutputSpec::isAPin).toList()) {
            // Going to the safe level from wherever an earlier scenario left the pin is no pulse.
            boolean moves = (levels[output.pin()] == 1) != output.safeLevel() && numbers("driven")[output.pin()] == 1;
            edgesAtStart[output.pin()] += moves ? 1 : 0;
        }
        firmware = Subprocess.firmware(configFile, folder);
    }

    private static long[] numbers(String file) throws IOException {
        return Pattern.compile(",")
                .splitAsStream(new String(Files.readAllBytes(CHIPS.resolve(file)), US_ASCII).strip())
                .mapToLong(Long::parseLong)
                .toArray();
    }

    private void feed(long elapsedMillis) throws IOException {
        long[] microvolts = new long[4];
        long[] codes = new long[8];
        Arrays.fill(codes, FLOATING_CODE);
        long[] pulseMicros = new long[PINS];
        for (int s = 0; s < config.sensors().size(); s++) {
            Config.Source source = config.sources().get(s);
            DeviceSpec device = source.device() == Config.Source.NO_DEVICE
                    ? null
                    : config.devices().get(source.device());
            if (device instanceof AdsSpec ads) {
                microvolts[ads.inputs().get(source.channel()).plus()] = Math.round(1e6 * reading(s, elapsedMillis));
                set("i2c_fails", isUnplugged(source.device()) ? 1 : 0);
            } else if (device instanceof McpSpec mcp && mcp.bits() == 10) {
                codes[mcp.inputs().get(source.channel()).plus()] = Math.max(
                        0, Math.min(1023, Math.round(1024 * reading(s, elapsedMillis) / mcp.referenceVolts())));
                set("mcp_missing", isUnplugged(source.device()) ? 1 : 0);
            } else if (device instanceof GpioSpec gpio
                    && gpio.lines().get(source.channel()).countsPulses()) {
                pulseMicros[gpio.lines().get(source.channel()).pin()] = isUnplugged(source.device())
                        ? 0
                        : microsAPulse(config.sensors().get(s), value(s, elapsedMillis));
            } else if (device != null) {
                throw new InputException("the virtual board has only an ADS1115, an MCP3008 and pulse meters, and no "
                        + Words.quote(device.name()));
            }
        }
        set("ads_microvolts", microvolts);
        set("mcp_codes", codes);
        set("pulse_micros", pulseMicros);
    }

    /** 0 for none. */
    private static long microsAPulse(SensorSpec sensor, double rate) {
        double size = sensor.calibration().apply(1) - sensor.calibration().apply(0);
        double micros = 1000 * size * (double) sensor.counting().perMillis() / rate;
        return micros > 0 && micros < Integer.MAX_VALUE ? Math.round(micros) : 0;
    }

    private static void set(String file, long... values) throws IOException {
        Files.writeString(
                CHIPS.resolve(file),
                Arrays.stream(values).mapToObj(Long::toString).collect(joining(",")),
                StandardOpenOption.WRITE);
    }

    @Override
    void tick(long elapsedMillis) throws IOException {
        feed(elapsedMillis);
        long[] edges = numbers("edges");
        for (int o = 0; o < config.outputs().size(); o++) {
            OutputSpec output = config.outputs().get(o);
            long count = output.isAPin() ? edges[output.pin()] - edgesAtStart[output.pin()] : 0;
            timeline.observePin(elapsedMillis, o, output.safeLevel() == (count % 2 == 0), count);
        }
        if (elapsedMillis - askedMillis >= STATUS_PERIOD_MILLIS) {
            askedMillis = elapsedMillis;
            observe(elapsedMillis, status());
        }
    }

    private Map<String, Object> status() throws IOException {
        return ControlSocket.ask(folder.resolve("control"), Json.object("command", "status"));
    }

    private void observe(long elapsedMillis, Map<String, Object> status) {
        int subject = config.outputs().size();
        for (String group : List.of("alarms", "sensors")) {
            for (Object row : (List<?>) status.getOrDefault(group, List.of())) {
                timeline.observe(
                        elapsedMillis,
                        subject++,
                        Objects.equals(((Map<?, ?>) row).get(group.equals("alarms") ? "raised" : "failed"), true));
            }
        }
    }

    @Override
    public void restart() throws IOException {
        failures();
        firmware.close();
        firmware = Subprocess.firmware(configFile, folder);
    }

    @Override
    public List<String> failures() throws IOException {
        Object allocated = status().get("loop_allocated_bytes");
        if (!(allocated instanceof Number bytes && bytes.longValue() < LINKING_BYTES)) {
            failures.add("the loop thread should allocate nothing beyond the JVM's 16 KiB, but allocated " + allocated
                    + " bytes");
        }
        return failures;
    }

    @Override
    public void close() throws IOException {
        firmware.close();
        super.close();
    }
}
