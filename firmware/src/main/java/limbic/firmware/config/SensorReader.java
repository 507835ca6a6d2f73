package limbic.firmware.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.device.Claims;
import limbic.firmware.device.DeviceKinds;
import limbic.firmware.device.DeviceSpec;
import limbic.firmware.estimate.Balance;
import limbic.firmware.estimate.Product;
import limbic.firmware.estimate.Sum;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.Calibration;
import limbic.firmware.signal.Derivation;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;
import org.jspecify.annotations.Nullable;

/** Reads the devices and their sensors together, since a device's type decides which keys its sensors have. */
final class SensorReader {
    private static final int LONGEST_MEDIAN = 101;

    /** Readings that may go missing before a sensor is stale. */
    private static final int PATIENCE = 3;

    private final BoardSpec board;
    private final List<String> signals;
    private final List<DeviceSpec> devices = new ArrayList<>();
    private final List<SensorSpec> sensors = new ArrayList<>();
    private final List<Config.Source> sources = new ArrayList<>();

    SensorReader(
            BoardSpec board,
            List<String> signals,
            List<Section> deviceSections,
            List<Section> sensorSections,
            EstimateReader estimates,
            Claims claims) {
        this.board = board;
        this.signals = signals;
        List<String> deviceNames = ConfigReader.names(deviceSections);
        List<Integer> owners = sensorSections.stream()
                .map(sensor -> isComputed(sensor)
                        ? Config.Source.NO_DEVICE
                        : sensor.reference("device", "device", deviceNames))
                .toList();
        Map<Integer, DeviceSpec> known = new HashMap<>();
        for (int d = 0; d < deviceSections.size(); d++) {
            int device = d;
            List<Section> own = IntStream.range(0, owners.size())
                    .filter(s -> owners.get(s) == device)
                    .mapToObj(sensorSections::get)
                    .toList();
            Section section = deviceSections.get(d);
            Optional<DeviceSpec> spec = DeviceKinds.reader(section.choice("type", DeviceKinds.types()))
                    .map(reader -> reader.read(section, own, claims));
            if (spec.isPresent()) {
                devices.add(spec.get());
                known.put(d, spec.get());
            } else {
                section.keys();
            }
        }
        for (int s = 0; s < sensorSections.size(); s++) {
            addLearned(estimates);
            Section section = sensorSections.get(s);
            DeviceSpec device = known.get(owners.get(s));
            if (!isComputed(section) && device == null) {
                // Without its device there is no telling which keys it may have.
                section.keys();
            }
            int channel = Collections.frequency(owners.subList(0, s), owners.get(s));
            sensors.add(sensor(
                    section,
                    device == null ? "" : device.unit(channel),
                    device == null ? 0 : device.usualSilenceMillis(channel),
                    counting(section, device, channel)));
            // For a counter, stale_after is how long it may stand still before it reads 0.
            SensorSpec sensor = sensors.get(sensors.size() - 1);
            boolean expires = section.has("stale_after") && !sensor.counting().counts();
            sources.add(new Config.Source(
                    owners.get(s),
                    channel,
                    simulate(section),
                    expires ? sensor.checks().staleMillis() : Long.MAX_VALUE));
        }
        addLearned(estimates);
        estimates.check(sensors);
    }

    private void addLearned(EstimateReader estimates) {
        for (Optional<SensorSpec> next = estimates.after(sensors); next.isPresent(); next = estimates.after(sensors)) {
            sensors.add(next.get());
            sources.add(new Config.Source(Config.Source.NO_DEVICE, 0, ""));
        }
    }

    private static boolean isComputed(Section sensor) {
        return Stream.of("plus", "minus", "times", "over").anyMatch(sensor::has);
    }

    private Derivation arithmetic(Section section) {
        List<String> earlier = sensors.stream().map(SensorSpec::name).toList();
        Function<String, List<Integer>> named = key -> section.references(key, "earlier sensor", earlier);
        Sum sum = new Sum(named.apply("plus"), named.apply("minus"));
        // A square names its sensor twice.
        Product product = new Product(
                sum,
                section.repeatableReferences("times", "earlier sensor", earlier),
                section.repeatableReferences("over", "earlier sensor", earlier));
        if (product.inputs().isEmpty()) {
            section.problem("plus", "name at least one sensor in plus, minus, times or over");
        }
        if (product.inputs().size() > sum.inputs().size()) {
            return product;
        }
        Balance balance = new Balance(sum, section.flag("counted", false), section.flag("never_negative", false));
        return balance.counted() || balance.neverNegative() ? balance : sum;
    }

    private SensorSpec sensor(Section section, String deviceUnit, long silenceMillis, Counting counting) {
        Derivation derivation = isComputed(section) ? arithmetic(section) : null;
        long staleMillis = PATIENCE * Math.max(board.periodMillis(), silenceMillis);
        double largest = SensorSpec.Checks.LARGEST;
        SensorSpec.Checks checks = new SensorSpec.Checks(
                section.number("min", -largest, largest, -largest),
                section.number("max", -largest, largest, largest),
                section.millis("stale_after", board.periodMillis(), Durations.WEEK, staleMillis),
                section.millis("stuck_after", 2 * board.periodMillis(), Durations.WEEK, 0));
        if (checks.least() >= checks.most()) {
            section.problem("min", "min must be below max");
        }
        Calibration calibration = CalibrationReader.read(section);
        return new SensorSpec(
                section.name(),
                section.text("unit", usualUnit(deviceUnit, calibration, counting)),
                derivation,
                calibration,
                counting,
                new SensorSpec.Smoothing(
                        section.whole("median", 1, LONGEST_MEDIAN, 1),
                        section.millis("smoothing", 0, Durations.DAY, 0)),
                checks);
    }

    /** A device's unit outlasts a change of sign, and a total in kWh rises by kW. */
    private static String usualUnit(String deviceUnit, Calibration calibration, Counting counting) {
        if (!(calibration instanceof Calibration.Linear)
                || Math.abs(calibration.apply(1) - calibration.apply(0)) != 1) {
            return "";
        }
        if (!counting.counts()) {
            return deviceUnit;
        }
        return deviceUnit.equals("kWh") && counting.perMillis() == Durations.HOUR ? "kW" : "";
    }

    private Counting counting(Section section, @Nullable DeviceSpec device, int channel) {
        Counting.Kind kind = device == null ? Counting.Kind.POLLED : device.counters();
        long perMillis = section.millis(
                "counter_per", 1, Durations.DAY, device != null && device.isATotal(channel) ? Durations.HOUR : 0);
        boolean net = section.flag("net", device != null && device.mayFall(channel));
        if (net && (kind == Counting.Kind.PULSES || perMillis == 0)) {
            section.problem("net", "net is for a total that can fall: it needs counter_per, and pulses never fall");
        }
        return perMillis == 0 ? Counting.NONE : new Counting(kind, perMillis, net, board.periodMillis());
    }

    private String simulate(Section section) {
        if (section.holdsNumber("simulate")) {
            return Double.toString(section.number("simulate"));
        }
        return board.simulated() && !isComputed(section)
                ? section.choice("simulate", signals)
                : section.choice("simulate", signals, "");
    }

    List<DeviceSpec> devices() {
        return List.copyOf(devices);
    }

    List<SensorSpec> sensors() {
        return List.copyOf(sensors);
    }

    List<Config.Source> sources() {
        return List.copyOf(sources);
    }
}
