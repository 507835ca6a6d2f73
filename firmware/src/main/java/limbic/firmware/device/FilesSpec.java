package limbic.firmware.device;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.device.Device;
import limbic.hal.device.Poller;
import limbic.hal.protocol.KernelReadings;

/** Sensors that the kernel has drivers for: 1-Wire thermometers, and IIO and hwmon files. */
public record FilesSpec(String name, long periodMillis, List<String> paths) implements DeviceSpec {
    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        boolean oneWire = device.text("type").equals("ds18b20");
        if (oneWire) {
            claims.sharePins(List.of(device.whole("pin", 0, 27, 4)), "the 1-Wire bus", device, "pin");
        }
        return new FilesSpec(
                device.name(),
                device.millis("poll_period", 10, Durations.HOUR, oneWire ? 5 * Durations.SECOND : Durations.SECOND),
                sensors.stream()
                        .map(sensor -> oneWire ? thermometer(sensor) : sensor.text("path"))
                        .toList());
    }

    /** On a simulated board, for a device whose readings come over the network. */
    static FilesSpec standIn(String name, long periodMillis, int channels) {
        return new FilesSpec(
                name,
                periodMillis,
                IntStream.range(0, channels)
                        .mapToObj(channel -> name + "/" + channel)
                        .toList());
    }

    private static String thermometer(Section sensor) {
        String id = sensor.text("id");
        if (!id.matches("\\p{XDigit}{2}-\\p{XDigit}{12}")) {
            sensor.problem("id", "an id looks like \"28-0316a2798bff\": 'limbic probe' lists them");
        }
        return "/sys/bus/w1/devices/" + id.toLowerCase(Locale.ROOT) + "/w1_slave";
    }

    @Override
    public Device open(Board board) {
        return Poller.start(board, "files " + name, paths.size(), periodMillis, new KernelReadings(board, paths));
    }

    @Override
    public String describe(int channel) {
        return paths.get(channel);
    }

    /** A 1-Wire conversion takes 750 ms. */
    @Override
    public long usualSilenceMillis() {
        return Math.max(periodMillis, paths.size() * Durations.SECOND);
    }
}
