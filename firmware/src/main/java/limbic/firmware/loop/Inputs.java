package limbic.firmware.loop;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.config.Config;
import limbic.firmware.device.DeviceSpec;
import limbic.firmware.text.Words;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.Port;
import limbic.hal.device.Device;

/** The open devices, and the reading that each sensor gets from them in a cycle. */
final class Inputs implements Port {
    final double[] readings;
    final long[] pulseNanos;
    final boolean[] busFailed;
    final boolean[] withdrawn;

    private final Device[] devices;
    private final Config.Source[] sources;

    private Inputs(List<Device> devices, List<Config.Source> sources) {
        this.devices = devices.toArray(Device[]::new);
        this.sources = sources.toArray(Config.Source[]::new);
        readings = new double[sources.size()];
        pulseNanos = new long[sources.size()];
        busFailed = new boolean[sources.size()];
        withdrawn = new boolean[sources.size()];
    }

    /** Opens every device, or names every one that is missing and leaves none open. */
    static Inputs open(Config config, Board board) throws HardwareException {
        List<Device> devices = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (DeviceSpec spec : config.devices()) {
            try {
                devices.add(spec.open(board));
            } catch (HardwareException e) {
                missing.add("device " + Words.quote(spec.name()) + ": " + e.getMessage());
            }
        }
        if (!missing.isEmpty()) {
            devices.forEach(Device::close);
            throw new HardwareException(String.join("\n", missing));
        }
        return new Inputs(devices, config.sources());
    }

    /** Gives every device a turn, and returns when the first of them wants another. */
    long poll(long nowNanos, long cycleNanos) {
        long wakeNanos = Device.AT_NEXT_CYCLE;
        for (Device device : devices) {
            wakeNanos = Math.min(wakeNanos, device.poll(nowNanos, cycleNanos));
        }
        return wakeNanos;
    }

    void take() {
        for (int s = 0; s < sources.length; s++) {
            if (sources[s].device() != Config.Source.NO_DEVICE) {
                Device device = devices[sources[s].device()];
                readings[s] = device.take(sources[s].channel());
                pulseNanos[s] = device.pulseNanos(sources[s].channel());
                busFailed[s] = device.failed(sources[s].channel());
                withdrawn[s] = device.withdrawn(sources[s].channel());
            }
        }
    }

    Device device(int place) {
        return devices[place];
    }

    @Override
    public void close() {
        Ports.closeAll(List.of(devices));
    }
}
