package limbic.firmware.config;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;

/** The keys of {@code [mqtt]} that say what is published, and as what. Sensors are given by their places. */
public record Publishing(
        List<Integer> withheld, List<Integer> solar, List<Integer> gas, List<Integer> water, List<Planner> planners) {
    public static final Publishing USUAL =
            new Publishing(List.of(), List.of(), List.of(), List.of(), List.of(Planner.EMHASS));

    private static final Set<String> GAS_UNITS = Set.of("m³", "ft³", "CCF", "L");
    private static final Set<String> WATER_UNITS = Set.of("m³", "ft³", "CCF", "L", "gal");

    /** A program that takes forecasts in a shape of its own. */
    public enum Planner {
        EMHASS,
        PREDBAT,
        EVCC,
        EOS
    }

    static Publishing read(Section mqtt, List<SensorSpec> sensors) {
        List<String> names = sensors.stream().map(SensorSpec::name).toList();
        List<Integer> shown = mqtt.references("sensors", "sensor", names);
        List<String> known = Stream.of(Planner.values()).map(Words::of).toList();
        return new Publishing(
                IntStream.range(0, sensors.size())
                        .filter(place -> mqtt.has("sensors") && !shown.contains(place))
                        .boxed()
                        .toList(),
                ofKind(mqtt, "solar", sensors, sensor -> !Double.isNaN(sensor.wattsPerUnit()), "W, kW or MW"),
                ofKind(mqtt, "gas", sensors, sensor -> GAS_UNITS.contains(sensor.unit()), "m³, ft³, CCF or L"),
                ofKind(mqtt, "water", sensors, sensor -> WATER_UNITS.contains(sensor.unit()), "m³, ft³, CCF, L or gal"),
                mqtt.has("planners")
                        ? mqtt.references("planners", "planner", known).stream()
                                .filter(place -> place != Section.UNRESOLVED)
                                .map(place -> Planner.values()[place])
                                .toList()
                        : USUAL.planners());
    }

    /** Those that the key names, or else those whose names say so. A difference is of no kind by its name. */
    private static List<Integer> ofKind(
            Section mqtt, String kind, List<SensorSpec> sensors, Predicate<SensorSpec> fits, String units) {
        if (!mqtt.has(kind)) {
            return IntStream.range(0, sensors.size())
                    .filter(place -> fits.test(sensors.get(place))
                            && IntStream.range(0, sensors.get(place).inputs().size())
                                    .allMatch(input -> sensors.get(place).gain(input) > 0)
                            && isNamedAs(kind, sensors.get(place).name()))
                    .boxed()
                    .toList();
        }
        List<Integer> places = mqtt.references(
                kind, "sensor", sensors.stream().map(SensorSpec::name).toList());
        if (places.stream().anyMatch(place -> place != Section.UNRESOLVED && !fits.test(sensors.get(place)))) {
            mqtt.problem(kind, "a sensor under " + kind + " needs a unit of " + units);
        }
        return places;
    }

    private static boolean isNamedAs(String kind, String name) {
        Set<String> words =
                Stream.of(name.toLowerCase(Locale.ROOT).split("\\P{L}+")).collect(Collectors.toSet());
        return words.contains(kind) || (kind.equals("solar") && words.contains("pv"));
    }
}
