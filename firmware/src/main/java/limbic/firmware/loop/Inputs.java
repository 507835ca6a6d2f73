package limbic.firmware.loop;

import java.util.List;
import java.util.Objects;
import limbic.firmware.config.Config;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.hal.Board;
import limbic.hal.Port;
import limbic.hal.device.Device;
import limbic.hal.device.Excursions;
import limbic.hal.device.LateDevice;
import org.jspecify.annotations.Nullable;

/** The devices, and what each sensor gets from them in a cycle. One that is missing fails only its own sensors. */
final class Inputs implements Port {
    private final Device[] devices;
    private final String[] names;
    private final Config.Source[] sources;
    private final Sensor[] sensors;
    private final EventRing events;
    private final Excursions excursions = new Excursions();
    private final @Nullable String[] troubles;
    private final long[] dueNanos;
    private long plannedCycleNanos = Long.MIN_VALUE;
    private long lastCycleNanos;

    Inputs(Config config, Board board, Pipeline pipeline) {
        devices = config.devices().stream()
                .map(spec -> LateDevice.open(board, () -> spec.open(board, pipeline.connectedSwitches())))
                .toArray(Device[]::new);
        names = config.devices().stream()
                .map(spec -> "device " + Words.quote(spec.name()))
                .toArray(String[]::new);
        sources = config.sources().toArray(Config.Source[]::new);
        sensors = pipeline.sensors().toArray(Sensor[]::new);
        events = pipeline.events();
        troubles = new String[sources.length];
        dueNanos = new long[devices.length];
    }

    /** Gives the devices their turns, all of them around a cycle, and returns when the first of them wants another. */
    long poll(long nowNanos, long cycleNanos) {
        long wakeNanos = Device.AT_NEXT_CYCLE;
        boolean all = nowNanos >= cycleNanos || cycleNanos != plannedCycleNanos;
        plannedCycleNanos = cycleNanos;
        for (int d = 0; d < devices.length; d++) {
            if (all || nowNanos >= dueNanos[d] || dueNanos[d] == Device.AT_ANY_TURN) {
                dueNanos[d] = devices[d].poll(nowNanos, cycleNanos);
            }
            wakeNanos = Math.min(wakeNanos, dueNanos[d]);
        }
        return wakeNanos;
    }

    /** Updates every sensor that is measured. */
    void take(Moment now) {
        for (int s = 0; s < sources.length; s++) {
            sensors[s].noteTheDate(now);
            if (sources[s].device() != Config.Source.NO_DEVICE) {
                update(sensors[s], sources[s], now.nanos());
                reportTrouble(s, now);
            }
        }
        lastCycleNanos = now.nanos();
    }

    private void update(Sensor sensor, Config.Source source, long nowNanos) {
        Device device = devices[source.device()];
        int channel = source.channel();
        double raw = device.take(channel);
        if (device.withdrawn(channel)) {
            sensor.lose(Health.UNAVAILABLE);
        } else if (isTooOld(sensor, source)) {
            sensor.lose(Health.STALE);
        } else {
            sensor.update(nowNanos, raw, device.pulseNanos(channel), device.failed(channel));
        }
        if (device.isKept(channel) || device.ageNanos(channel) > nowNanos - lastCycleNanos) {
            sensor.markRepeated();
        }
        excursions.clear();
        device.takeExcursions(channel, excursions);
        handOver(sensor);
    }

    /** In place of a sample: what has changed since the last, with the newest reading as one more excursion. */
    void takeExcursions() {
        for (int s = 0; s < sources.length; s++) {
            sensors[s].excursions().clear();
            if (sources[s].device() != Config.Source.NO_DEVICE) {
                Device device = devices[sources[s].device()];
                double newest = device.take(sources[s].channel());
                excursions.clear();
                device.takeExcursions(sources[s].channel(), excursions);
                excursions.add(excursions.size() > 0 ? newest : Double.NaN, 0);
                handOver(sensors[s]);
            }
        }
    }

    private void handOver(Sensor sensor) {
        for (int stretch = 0; stretch < excursions.size(); stretch++) {
            sensor.addExcursion(excursions.low(stretch), excursions.high(stretch), excursions.nanos(stretch));
        }
    }

    /** A reading from before the start cannot end a failure from before the start. */
    private boolean isTooOld(Sensor sensor, Config.Source source) {
        Device device = devices[source.device()];
        return source.longestHoldMillis() < Long.MAX_VALUE
                && (device.ageNanos(source.channel()) / Durations.NANOS_PER_MILLI >= source.longestHoldMillis()
                        || (sensor.health() == Health.STALE && device.isKept(source.channel())));
    }

    /** Once for each cause, however many sensors share it. */
    private void reportTrouble(int s, Moment now) {
        String trouble = devices[sources[s].device()].trouble(sources[s].channel());
        boolean news = trouble != null;
        for (int other = 0; news && other < troubles.length; other++) {
            news = sources[other].device() != sources[s].device() || !Objects.equals(trouble, troubles[other]);
        }
        troubles[s] = trouble;
        if (news && trouble != null) {
            events.postTrouble(now, names[sources[s].device()], trouble);
        }
    }

    /** As of the last cycle. */
    @Nullable
    String trouble(int sensor) {
        return troubles[sensor];
    }

    Device device(int place) {
        return devices[place];
    }

    @Override
    public void close() {
        Ports.closeAll(List.of(devices));
    }
}
