package limbic.firmware.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;

/**
 * Reads the {@code [load.NAME]} tables. {@code meterWatts} is one of the {@code meter}'s unit, or NaN if that is wrong.
 */
record LoadReader(SensorList sensors, List<KnownAhead> known, List<OutputSpec> outputs, int meter, double meterWatts) {
    /** Beyond these, a power was given in the wrong unit. */
    private static final double LEAST_WATTS = 25;

    private static final double MOST_WATTS = 250_000;
    private static final int MOST_PRIORITY = 100;
    private static final double USUAL_DEADBAND = 2;
    private static final Map<String, Long> TIME_UNITS =
            Map.of("h", Durations.HOUR, "min", Durations.MINUTE, "s", Durations.SECOND);
    private static final Map<String, Double> WATT_HOURS = Map.of("Wh", 1.0, "kWh", 1000.0);

    /** The most important first, and of equals the first in the file. */
    List<LoadSpec> read(List<Section> sections) {
        List<LoadSpec> loads = new ArrayList<>();
        Map<String, Integer> priorities = new HashMap<>();
        for (Section section : sections) {
            priorities.put(section.name(), section.whole("priority", 0, MOST_PRIORITY, 0));
            LoadSpec load = read(section);
            if (load.output() != Section.UNRESOLVED
                    && loads.stream().anyMatch(other -> other.output() == load.output())) {
                section.problem("output", "another load has this output");
            }
            loads.add(load);
        }
        return loads.stream()
                .filter(load -> load.output() != Section.UNRESOLVED)
                .sorted(Comparator.comparingInt(load -> -priorities.getOrDefault(load.name(), 0)))
                .toList();
    }

    private LoadSpec read(Section load) {
        int output = load.reference(
                "output", "output", outputs.stream().map(OutputSpec::name).toList());
        if (output != Section.UNRESOLVED && outputs.get(output).load() > 0) {
            load.problem(
                    "output",
                    "that output cuts a load while it is on: take load off it, and take it out of shed."
                            + " Every demand alarm holds a planned load back by itself");
        }
        double power = load.number("power");
        if (load.isSound("power") && (power * meterWatts < LEAST_WATTS || power * meterWatts > MOST_WATTS)) {
            load.problem(
                    "power",
                    "power is in the meter's unit, so this is " + Words.number(power * meterWatts, "W") + ": give from "
                            + Words.number(LEAST_WATTS / meterWatts) + " to " + Words.number(MOST_WATTS / meterWatts));
        }
        if (!load.has("surplus") && !load.has("minimum")) {
            load.require("needs", "how long it must run each day, such as \"3h\", unless it has surplus");
        }
        if (meter != Section.UNRESOLVED
                && load.asText("draws").equals(sensors.names().get(meter))) {
            load.problem("draws", "draws is the sensor of this load alone, not the meter");
        }
        if (load.has("needs")) {
            load.require("by", "the time of day by which it must have run, such as \"07:00\"");
        }
        return new LoadSpec(
                load.name(),
                output,
                power,
                need(load, power * meterWatts),
                ScheduleReader.time(load, "by").toSecondOfDay() * Durations.SECOND,
                ArmingReader.during(load, known).orElse(null),
                load.has("draws") ? present(sensors.power(load, "draws")) : OptionalInt.empty(),
                level(load),
                load.number("surplus", Double.NEGATIVE_INFINITY));
    }

    private static OptionalInt present(int place) {
        return place == Section.UNRESOLVED ? OptionalInt.empty() : OptionalInt.of(place);
    }

    private LoadSpec.Need need(Section load, double watts) {
        boolean inOnePiece = load.flag("in_one_piece", false);
        if (!load.holdsText("needs")
                || (!sensors.names().contains(load.asText("needs"))
                        && load.asText("needs").matches("[\\d.].*"))) {
            return new LoadSpec.Need(
                    load.millis("needs", Durations.MINUTE, Durations.DAY, 0), OptionalInt.empty(), 0, inOnePiece);
        }
        int sensor = load.reference("needs", "sensor", sensors.names());
        String unit =
                sensor == Section.UNRESOLVED ? "h" : sensors.all().get(sensor).unit();
        double millisPerUnit = TIME_UNITS.containsKey(unit)
                ? TIME_UNITS.get(unit)
                : WATT_HOURS.getOrDefault(unit, Double.NaN) / watts * Durations.HOUR;
        if (Double.isNaN(millisPerUnit) && !Double.isNaN(watts)) {
            load.problem("needs", "a sensor for needs says what is still needed, with the unit h, min, s, Wh or kWh");
        }
        return new LoadSpec.Need(0, present(sensor), millisPerUnit, inOnePiece);
    }

    private Optional<LoadSpec.Level> level(Section load) {
        if (!load.has("until") && !load.has("minimum")) {
            if (load.has("sensor") || load.has("deadband")) {
                load.require("until", "the value of its sensor at which it stops, or else give minimum");
            }
            return Optional.empty();
        }
        int sensor = load.reference("sensor", "sensor", sensors.names());
        LoadSpec.Level level = new LoadSpec.Level(
                sensor,
                load.number("minimum", Double.NEGATIVE_INFINITY),
                load.number("until", Double.POSITIVE_INFINITY),
                load.number("deadband", 0, SensorSpec.Checks.LARGEST, USUAL_DEADBAND));
        if (level.minimum() + level.deadband() >= level.until()) {
            load.problem(
                    "minimum",
                    "minimum must be below until by more than the deadband, " + Words.number(level.deadband()));
        }
        return Optional.of(level).filter(any -> sensor != Section.UNRESOLVED);
    }
}
