package limbic.firmware.config;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.device.DeviceSpec;
import limbic.firmware.signal.Calibration;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Words;

/** Finds alarms' limits that lie beyond a converter's range, where a reading at its end says nothing about them. */
public final class HiddenLimits {
    /**
     * A sensor's converter ends at {@code endRaw}, the {@code top} or the bottom of its range, short of a limit. That
     * is NaN where it may hide any.
     */
    private record Hidden(AlarmSpec alarm, double limit, int sensor, double endRaw, boolean top) {}

    private final List<SensorSpec> sensors;
    private final List<Config.Source> sources;
    private final List<DeviceSpec> devices;
    private final List<Hidden> found = new ArrayList<>();

    private HiddenLimits(
            List<SensorSpec> sensors, List<Config.Source> sources, List<DeviceSpec> devices, List<AlarmSpec> alarms) {
        this.sensors = sensors;
        this.sources = sources;
        this.devices = devices;
        for (AlarmSpec alarm : alarms) {
            alarm.trigger().levels().forEach((sensor, limits) -> {
                follow(alarm, limits.above(), sensor, limits.above(), true, false);
                follow(alarm, limits.below(), sensor, limits.below(), false, false);
                if (sensors.get(sensor).inputs().size() > 1
                        || !sensors.get(sensor).isAdditive()) {
                    guardBothEnds(alarm, sensor);
                }
            });
            if (alarm.trigger().needsEveryValue()) {
                alarm.trigger().watched().forEach(sensor -> guardBothEnds(alarm, sensor));
            }
        }
    }

    /** Where other terms, or the time, decide which value matters. At 0 V an input is idle. */
    private void guardBothEnds(AlarmSpec alarm, int place) {
        SensorSpec sensor = sensors.get(place);
        if (sensor.counting().counts()) {
            return;
        }
        sensor.inputs().forEach(input -> guardBothEnds(alarm, input));
        if (!sensor.isDerived()) {
            DeviceSpec.RawRange range = devices.get(sources.get(place).device())
                    .range(sources.get(place).channel());
            DoubleStream.of(range.least(), range.most())
                    .filter(end -> Double.isFinite(end) && end != 0)
                    .forEach(end -> found.add(new Hidden(alarm, Double.NaN, place, end, end > 0)));
        }
    }

    /** A term of a sum must be able to reach the sum's limit by itself, since the others may be at zero. */
    private void follow(AlarmSpec alarm, double limit, int place, double value, boolean upward, boolean isTerm) {
        SensorSpec sensor = sensors.get(place);
        if (!Double.isFinite(value) || sensor.counting().counts() || !sensor.isAdditive()) {
            return;
        }
        double raw = sensor.calibration().invert(value);
        boolean top = upward == sensor.calibration().rises();
        for (int t = 0; t < sensor.inputs().size(); t++) {
            follow(alarm, limit, sensor.inputs().get(t), raw / sensor.gain(t), top == (sensor.gain(t) > 0), true);
        }
        Config.Source source = sources.get(place);
        if (!sensor.isDerived()) {
            DeviceSpec.RawRange range = devices.get(source.device()).range(source.channel());
            // At 0 V a term is idle.
            boolean hides = top ? raw >= range.most() : raw < range.least() && !(isTerm && range.least() == 0);
            if (hides) {
                found.add(new Hidden(alarm, limit, place, top ? range.most() : range.least(), top));
            }
        }
    }

    /** The same sensors, but each fails at an end of its range that hides a limit. */
    static List<SensorSpec> guard(
            List<SensorSpec> sensors, List<Config.Source> sources, List<DeviceSpec> devices, List<AlarmSpec> alarms) {
        List<SensorSpec> guarded = new ArrayList<>(sensors);
        for (Hidden hidden : new HiddenLimits(sensors, sources, devices, alarms).found) {
            SensorSpec sensor = guarded.get(hidden.sensor());
            Calibration.Clipped before = sensor.calibration() instanceof Calibration.Clipped clipped
                    ? clipped
                    : new Calibration.Clipped(sensor.calibration(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            guarded.set(
                    hidden.sensor(),
                    sensor.with(new Calibration.Clipped(
                            before.within(),
                            hidden.top() ? before.leastRaw() : hidden.endRaw(),
                            hidden.top() ? hidden.endRaw() : before.mostRaw())));
        }
        return guarded;
    }

    /** A line for each such limit. A circuit that counts as broken before the range ends hides nothing. */
    public static List<String> describe(Config config) {
        return new HiddenLimits(config.sensors(), config.sources(), config.devices(), config.alarms())
                .found.stream()
                        .flatMap(hidden -> {
                            SensorSpec sensor = config.sensors().get(hidden.sensor());
                            double end = sensor.calibration().apply(hidden.endRaw());
                            return Double.isNaN(end) || Double.isNaN(hidden.limit())
                                    ? Stream.empty()
                                    : Stream.of("alarm "
                                            + Words.quote(hidden.alarm().name()) + ": its limit of "
                                            + Words.number(hidden.limit()) + " is beyond the reach of sensor "
                                            + Words.quote(sensor.name()) + ", whose converter ends at "
                                            + Words.number(end, sensor.unit()) + "; there it counts as failed");
                        })
                        .distinct()
                        .toList();
    }
}
