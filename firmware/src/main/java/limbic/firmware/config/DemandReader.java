package limbic.firmware.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import limbic.firmware.alarm.Limits;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.control.ControllerSpec;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.control.PeakGuardSpec;
import limbic.firmware.control.PlannerSpec;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.energy.Scheduled;
import limbic.firmware.energy.Tariff;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;

/** Reads the keys of a demand alarm: its tariff, and the loads that it sheds. */
record DemandReader(
        BoardSpec board,
        List<SensorSpec> sensors,
        List<KnownAhead> known,
        List<OutputSpec> outputs,
        Optional<PlannerSpec> planner) {
    private static final int MOST_PEAKS = 10;

    /** A guard needs at least so many samples of a period to steer it. */
    private static final int LEAST_SAMPLES = 15;

    Trigger read(Section alarm) {
        long periodMillis = alarm.millis("period", Durations.MINUTE, Durations.DAY, 15 * Durations.MINUTE);
        if (Durations.DAY % periodMillis != 0) {
            alarm.problem("period", "period must divide a day, as 15m does");
        }
        Limits cap = new Limits(Double.NEGATIVE_INFINITY, alarm.number("above"), power(alarm, "deadband", 0));
        int sensor = sensor(alarm, "sensor");
        Tariff tariff = tariff(alarm, cap.above(), watts(sensor));
        DemandTrigger.Registers registers = new DemandTrigger.Registers(
                register(alarm, "meter_mean", sensor), register(alarm, "meter_peak", sensor));
        if (registers.peak().isPresent() && (tariff.peaks() > 1 || tariff.during() != null || alarm.has("weights"))) {
            alarm.problem(
                    "meter_peak",
                    "a meter's peak is the highest period at any time: leave it out, or peaks, during and weights");
        }
        return new DemandTrigger(
                sensor,
                periodMillis,
                cap,
                tariff,
                !shed(alarm).isEmpty() || !planned(sensor).isEmpty(),
                registers);
    }

    private static double power(Section alarm, String key, double fallback) {
        return alarm.number(key, 0, SensorSpec.Checks.LARGEST, fallback);
    }

    private int sensor(Section alarm, String key) {
        return alarm.reference(
                key, "sensor", sensors.stream().map(SensorSpec::name).toList());
    }

    private double watts(int sensor) {
        return sensor == Section.UNRESOLVED ? Double.NaN : sensors.get(sensor).wattsPerUnit();
    }

    /** Every demand alarm on a power holds the planned loads back. */
    private List<PeakGuardSpec.Planned> planned(int sensor) {
        List<PeakGuardSpec.Planned> leastNeededFirst = new ArrayList<>();
        planner.filter(any -> !Double.isNaN(watts(sensor)))
                .ifPresent(plan -> plan.loads()
                        .forEach(load -> leastNeededFirst.add(
                                0,
                                new PeakGuardSpec.Planned(
                                        load.output(),
                                        load.power() * 1000 * plan.tariff().kilowattsPerUnit() / watts(sensor),
                                        load.need().inOnePiece()))));
        return List.copyOf(leastNeededFirst);
    }

    private Tariff tariff(Section alarm, double above, double watts) {
        Scheduled weights = ScheduleReader.numbers(alarm, "weights", known, 1);
        if (DoubleStream.concat(
                        DoubleStream.of(weights.otherwise()),
                        weights.entries().stream().mapToDouble(Scheduled.Entry::value))
                .anyMatch(weight -> weight < 0 || weight > 1)) {
            alarm.problem("weights", "a weight is from 0 to 1, as in weights = { night = 0.5 }");
        }
        double price = power(alarm, "price", 0);
        if (price > 0 && Double.isNaN(watts) && alarm.isSound("sensor")) {
            alarm.problem("price", "price is for each kW, so the sensor needs unit = \"W\" or \"kW\"");
        }
        double followUpTo = power(alarm, "follow_up_to", Tariff.PLAIN.followUpTo());
        if (alarm.isSound("follow_up_to") && followUpTo < above) {
            alarm.problem(
                    "follow_up_to", "follow_up_to is the highest that the cap may become: make it more than above");
        }
        return new Tariff(
                alarm.whole("peaks", 1, MOST_PEAKS, 1),
                power(alarm, "floor", 0),
                ArmingReader.during(alarm, known).orElse(null),
                followUpTo,
                weights,
                price > 0 ? price * watts / 1000 : 0);
    }

    private Optional<Integer> register(Section alarm, String key, int watched) {
        int place = alarm.has(key) ? sensor(alarm, key) : Section.UNRESOLVED;
        if (place == Section.UNRESOLVED || watched == Section.UNRESOLVED) {
            return Optional.empty();
        }
        if (place == watched
                || !sensors.get(place).unit().equals(sensors.get(watched).unit())) {
            alarm.problem(
                    key,
                    key + " must be another sensor than "
                            + Words.quote(sensors.get(watched).name()) + ", with the same unit");
        }
        return Optional.of(place);
    }

    private List<Integer> shed(Section alarm) {
        return alarm
                .references(
                        "shed", "output", outputs.stream().map(OutputSpec::name).toList())
                .stream()
                .filter(output -> output != Section.UNRESOLVED)
                .toList();
    }

    /** The controller that an alarm's table asks for, if any. */
    Optional<ControllerSpec> guard(Section alarm, Trigger trigger) {
        if (!(trigger instanceof DemandTrigger demand)) {
            return Optional.empty();
        }
        List<Integer> shed = shed(alarm);
        for (int output : shed) {
            if (outputs.get(output).load() == 0) {
                alarm.problem(
                        "shed",
                        "output " + Words.quote(outputs.get(output).name())
                                + " needs load, the power that it cuts, in the sensor's unit");
            }
        }
        if (demand.guarded() && demand.periodMillis() < LEAST_SAMPLES * board.periodMillis()) {
            alarm.problem(
                    "shed",
                    "shedding needs " + LEAST_SAMPLES + " samples a period: set sample_period to "
                            + Durations.format(demand.periodMillis() / LEAST_SAMPLES) + " or less");
        }
        if (alarm.has("reserve") && !alarm.has("shed") && !demand.guarded()) {
            alarm.problem("reserve", "reserve needs shed, the outputs that cut loads");
        }
        OptionalDouble reserve =
                alarm.has("reserve") ? OptionalDouble.of(power(alarm, "reserve", 0)) : OptionalDouble.empty();
        return !demand.guarded()
                ? Optional.empty()
                : Optional.of(
                        new PeakGuardSpec(alarm.name(), shed, planned(demand.sensor()), reserve, board.periodMillis()));
    }
}
