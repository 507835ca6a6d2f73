package limbic.firmware.config;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import limbic.firmware.estimate.EstimateModel;
import limbic.firmware.estimate.EstimateSpec;
import limbic.firmware.estimate.Estimated;
import limbic.firmware.learn.soft.Setup;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;

/**
 * Reads the {@code [estimate.NAME]} tables. An estimate's sensors take their places right after the last sensor that it
 * needs, so that every sensor is made only of earlier ones.
 */
final class EstimateReader {
    private static final String RESIDUAL = "_residual";

    private final BoardSpec board;
    private final List<String> names;
    private final Map<String, Estimated> learned = new HashMap<>();
    private final Map<EstimateSpec, Section> tables = new LinkedHashMap<>();
    private final Map<String, Section> fallingBack = new LinkedHashMap<>();

    EstimateReader(BoardSpec board, List<Section> sections, List<Section> sensorSections) {
        this.board = board;
        List<String> measured = ConfigReader.names(sensorSections);
        names = new ArrayList<>(measured);
        List<Section> placed =
                sections.stream().filter(section -> place(section, measured)).toList();
        sensorSections.stream()
                .filter(sensor -> sensor.has("fallback"))
                .forEach(sensor -> fallingBack.put(sensor.name(), sensor));
        placed.forEach(this::read);
        List<String> estimates = names.stream()
                .filter(name -> learned.containsKey(name)
                        && !requireNonNull(learned.get(name)).isResidual())
                .toList();
        fallingBack.values().forEach(sensor -> sensor.reference("fallback", "estimate", estimates));
    }

    /** The name of each target's estimate, and then of its residual. */
    private static List<String> sensorsOf(Section estimate) {
        List<String> targets = estimate.texts("target");
        List<String> values = targets.size() > 1
                ? targets.stream().map(target -> estimate.name() + "_" + target).toList()
                : List.of(estimate.name());
        return values.stream().flatMap(name -> Stream.of(name, name + RESIDUAL)).toList();
    }

    private boolean place(Section estimate, List<String> measured) {
        List<String> own = sensorsOf(estimate);
        Optional<String> taken = own.stream().filter(names::contains).findFirst();
        if (taken.isPresent()) {
            estimate.keys();
            estimate.problem(
                    "target",
                    "there is a sensor called " + Words.quote(taken.get())
                            + " already: give the estimate another name");
            return false;
        }
        int place = 1
                + Stream.concat(estimate.texts("target").stream(), estimate.texts("inputs").stream())
                        .mapToInt(names::indexOf)
                        .max()
                        .orElse(-1);
        while (place < names.size() && !measured.contains(names.get(place))) {
            place++;
        }
        names.addAll(place, own);
        return true;
    }

    private void read(Section section) {
        List<String> own = sensorsOf(section);
        EstimateSpec spec = spec(section, names.indexOf(own.get(0)));
        tables.put(spec, section);
        for (int s = 0; s < own.size(); s++) {
            String name = own.get(s);
            List<Integer> failing = fallingBack.values().stream()
                    .filter(sensor -> sensor.text("fallback", "").equals(name))
                    .map(sensor -> names.indexOf(sensor.name()))
                    .toList();
            learned.put(name, new Estimated(spec, s / 2, s % 2 == 1, failing));
        }
    }

    private EstimateSpec spec(Section section, int firstPlace) {
        section.require("target", "the name of a sensor, or a list of them");
        section.require("inputs", "a list of the sensors to estimate it from");
        List<Integer> targets = sensors(section, "target", Setup.MOST_TARGETS, firstPlace);
        // By name, so that their order in the file does not matter to what is stored.
        List<Integer> inputs = sensors(section, "inputs", Setup.MOST_INPUTS, firstPlace).stream()
                .sorted(Comparator.comparing(place -> place == Section.UNRESOLVED ? "" : names.get(place)))
                .toList();
        if (inputs.stream().anyMatch(input -> input != Section.UNRESOLVED && targets.contains(input))) {
            section.problem("inputs", "a target is not estimated from itself: take it out of inputs");
        }
        long stepMillis = board.stepMillis(section);
        return new EstimateSpec(
                section.name(),
                targets,
                inputs,
                EstimateModel.named(section.choice("model", EstimateModel.ids(), EstimateModel.AUTO.id())),
                stepMillis,
                true,
                section.millis("delay", 0, EstimateSpec.LONGEST_DELAY_MILLIS, 0),
                section.millis("learn", stepMillis, 365 * Durations.DAY, EstimateSpec.usualLearnMillis(stepMillis)),
                board.dated());
    }

    private List<Integer> sensors(Section section, String key, int most, int firstPlace) {
        List<Integer> places = section.references(key, "sensor", names);
        if (section.isSound(key) && (places.isEmpty() || places.size() > most)) {
            section.problem(key, key + " names from 1 to " + most + " sensors, not " + places.size());
        }
        if (places.stream().anyMatch(place -> place >= firstPlace)) {
            section.problem(key, "an estimate can use only those estimates that stand above it in the file");
        }
        return places;
    }

    /** Of all sensors, in their order. */
    List<String> names() {
        return names;
    }

    /** The sensor that comes after these, if it is an estimate's. It has its target's unit. */
    Optional<SensorSpec> after(List<SensorSpec> earlier) {
        String name = earlier.size() < names.size() ? names.get(earlier.size()) : "";
        return Optional.ofNullable(learned.get(name)).map(which -> {
            List<Integer> targets = which.spec().targets();
            int target = targets.isEmpty() ? Section.UNRESOLVED : targets.get(which.target());
            return which.sensor(
                    name,
                    target >= 0 && target < earlier.size() ? earlier.get(target).unit() : "");
        });
    }

    /** Once all sensors are known. */
    void check(List<SensorSpec> sensors) {
        fallingBack.forEach((name, section) -> checkFallback(section, names.indexOf(name), sensors));
        tables.forEach((spec, section) -> spec.inputs().stream()
                .filter(input -> !spec.targets().contains(input) && givesAway(spec, input, sensors))
                .forEach(input -> section.problem(
                        "inputs",
                        Words.quote(names.get(input))
                                + " is computed from the target, and would hide its faults: take it out of inputs")));
    }

    /** A lab's estimate may stand in for an analyser. Only the unit shows that they measure the same. */
    private void checkFallback(Section section, int place, List<SensorSpec> sensors) {
        Estimated which = learned.get(section.text("fallback", ""));
        List<Integer> targets = which == null ? List.of() : which.spec().targets();
        int target = which == null || targets.isEmpty() ? place : targets.get(which.target());
        if (target == place || target == Section.UNRESOLVED) {
            return;
        }
        String unit = sensors.get(place).unit();
        if (unit.isEmpty() || !sensors.get(target).unit().equals(unit)) {
            section.problem(
                    "fallback",
                    "that estimates " + Words.quote(names.get(target))
                            + ": a fallback estimates its own sensor, or another that states its sensor's unit");
        }
    }

    /** Whether a sensor's value rests on the present reading of a target. Each rests only on earlier sensors. */
    private static boolean givesAway(EstimateSpec spec, int place, List<SensorSpec> sensors) {
        BitSet tells = new BitSet();
        for (int s = 0; s <= place && s < sensors.size(); s++) {
            SensorSpec sensor = sensors.get(s);
            List<Integer> sources = sensor.derivation() instanceof Estimated which && !which.isResidual()
                    ? which.spec().inputs()
                    : sensor.inputs();
            tells.set(s, spec.targets().contains(s) || sources.stream().anyMatch(term -> term >= 0 && tells.get(term)));
        }
        return place >= 0 && tells.get(place);
    }
}
