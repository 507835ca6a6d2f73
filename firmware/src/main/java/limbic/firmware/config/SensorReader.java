package limbic.firmware.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import limbic.firmware.signal.Calibration;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;

/** Reads the devices and their sensors together, since a device's type decides which keys its sensors have. */
final class SensorReader {
    private interface DeviceType {
        DeviceSpec read(Section device, List<Section> sensors, Claims claims);
    }

    private static final Map<String, DeviceType> TYPES =
            new TreeMap<>(Map.of("ads1115", Ads1115Spec::read, "lines", LinesSpec::read));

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
            Claims claims) {
        this.board = board;
        this.signals = signals;
        List<String> deviceNames = ConfigReader.names(deviceSections);
        List<Integer> owners = sensorSections.stream()
                .map(sensor -> sensor.reference("device", "device", deviceNames))
                .toList();
        Map<Integer, Long> silencesMillis = new HashMap<>();
        for (int d = 0; d < deviceSections.size(); d++) {
            int device = d;
            List<Section> own = IntStream.range(0, owners.size())
                    .filter(s -> owners.get(s) == device)
                    .mapToObj(sensorSections::get)
                    .toList();
            Section section = deviceSections.get(d);
            DeviceType type = TYPES.get(section.choice("type", TYPES.keySet()));
            if (type == null) {
                section.keys();
            } else {
                DeviceSpec spec = type.read(section, own, claims);
                devices.add(spec);
                silencesMillis.put(d, spec.usualSilenceMillis());
            }
        }
        for (int s = 0; s < sensorSections.size(); s++) {
            Section section = sensorSections.get(s);
            if (!silencesMillis.containsKey(owners.get(s))) {
                // Without its device there is no telling which keys it may have.
                section.keys();
            }
            sensors.add(sensor(section, silencesMillis.getOrDefault(owners.get(s), 0L)));
            sources.add(new Config.Source(
                    owners.get(s), Collections.frequency(owners.subList(0, s), owners.get(s)), simulate(section)));
        }
    }

    private SensorSpec sensor(Section section, long silenceMillis) {
        double scale = section.number("scale", 1);
        if (scale == 0) {
            section.problem("scale", "a scale of 0 would hide every reading");
        }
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
        return new SensorSpec(
                section.name(),
                section.text("unit", ""),
                new Calibration.Linear(scale, section.number("offset", 0)),
                section.millis("counter_per", 1, Durations.DAY, 0),
                checks);
    }

    private String simulate(Section section) {
        if (section.holdsNumber("simulate")) {
            return Double.toString(section.number("simulate"));
        }
        return board.simulated() ? section.choice("simulate", signals) : section.choice("simulate", signals, "");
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
