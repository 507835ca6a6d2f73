package limbic.firmware.config;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;

/** The configured sensors, and after them those that are built in. */
final class SensorList {
    private final List<SensorSpec> sensors;
    private final List<Config.Source> sources;

    SensorList(List<SensorSpec> sensors, List<Config.Source> sources) {
        this.sensors = new ArrayList<>(sensors);
        this.sources = new ArrayList<>(sources);
    }

    /** Returns its place. A name that is taken is reported at the key that brings it. */
    int add(SensorSpec builtIn, Section section, String key) {
        if (names().contains(builtIn.name())) {
            section.problem(
                    key, section.title() + " has a sensor called " + Words.quote(builtIn.name()) + ": rename yours");
        }
        sensors.add(builtIn);
        sources.add(new Config.Source(Config.Source.NO_DEVICE, 0, ""));
        return sensors.size() - 1;
    }

    /** The place of the sensor of power that a key names. */
    int power(Section section, String key) {
        int place = section.reference(key, "sensor", names());
        if (place != Section.UNRESOLVED && Double.isNaN(sensors.get(place).wattsPerUnit())) {
            section.problem(
                    key,
                    "sensor " + Words.quote(sensors.get(place).name())
                            + " must give a power, with unit = \"W\" or \"kW\"");
        }
        return place;
    }

    List<String> names() {
        return sensors.stream().map(SensorSpec::name).toList();
    }

    List<SensorSpec> all() {
        return List.copyOf(sensors);
    }

    List<Config.Source> sources() {
        return List.copyOf(sources);
    }
}
