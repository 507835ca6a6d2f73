package limbic.tools.rig;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.api.Service;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.device.DeviceSpec;
import limbic.firmware.loop.Firmware;
import limbic.firmware.signal.Health;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.SerialLine;
import limbic.hal.SerialSettings;
import limbic.hal.device.Device;
import limbic.hal.linux.LinuxBoard;
import limbic.hal.protocol.LineDecoder;
import limbic.hal.protocol.SerialListener;
import org.jspecify.annotations.Nullable;

/**
 * The board's end of the rig's cable. Lines of raw readings, a field for each sensor, come in and replace the devices.
 * Lines of 0 and 1 go back: the level last written to each output pin, then each alarm, then each sensor's failure.
 */
public final class RigLink implements DeviceSpec {
    private static final long REPORT_NANOS = 20_000_000L;

    private final Config original;
    private final String port;

    private volatile @Nullable SerialLine line;

    public RigLink(Config original, String port) {
        this.original = original;
        this.port = port;
    }

    static SerialSettings settings(String port) {
        return new SerialSettings(port, 115_200, "8N1");
    }

    /** The configuration with every sensor on this link. */
    public Config config() {
        List<Config.Source> sources = IntStream.range(0, original.sensors().size())
                .mapToObj(s -> !original.sensors().get(s).isDerived()
                        ? new Config.Source(0, s, "")
                        : original.sources().get(s))
                .toList();
        return original.withDevices(List.of(this), sources);
    }

    @Override
    public String name() {
        return "bench";
    }

    /** The cable is real even where the pins are not. */
    @Override
    public Device open(Board ignored) throws HardwareException {
        line = new LinuxBoard().openSerial(settings(port));
        return new SerialListener(
                line, new LineDecoder(LineDecoder.positions(original.sensors().size())));
    }

    @Override
    public String describe(int channel) {
        return "field " + (channel + 1) + " from the rig on " + port;
    }

    @Override
    public long usualSilenceMillis() {
        return 0;
    }

    /** Reports on a thread of its own until the firmware stops. */
    public void startReporting(Firmware firmware) {
        Snapshot now = new Snapshot(firmware);
        Service.startThread("rig", () -> report(now));
    }

    private void report(Snapshot now) {
        while (now.refresh()) {
            Stream<Boolean> pins = Stream.of(now.outputs).map(output -> output.high);
            byte[] bytes = Stream.of(
                            pins,
                            Stream.of(now.alarms).map(alarm -> alarm.state.isRaised()),
                            Stream.of(now.healths).map(Health::failed))
                    .flatMap(some -> some)
                    .map(on -> on ? "1" : "0")
                    .collect(joining(",", "", "\n"))
                    .getBytes(US_ASCII);
            SerialLine out = line;
            if (out != null) {
                out.write(bytes, bytes.length);
            }
            LockSupport.parkNanos(REPORT_NANOS);
        }
    }
}
