package limbic.rigs.benchmark;

import com.sun.management.ThreadMXBean;
import com.yahoo.labs.samoa.instances.Instance;
import java.lang.management.ManagementFactory;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import limbic.firmware.estimate.Estimate;
import limbic.firmware.estimate.EstimateModel;
import limbic.firmware.estimate.EstimateSpec;
import limbic.firmware.estimate.Estimated;
import limbic.firmware.estimate.EstimatedTarget;
import limbic.firmware.forecast.Pace;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import limbic.tools.benchmark.Work;
import limbic.tools.show.Footprint;
import moa.classifiers.Classifier;
import moa.classifiers.meta.AdaptiveRandomForestRegressor;

/** Estimators of a gas turbine's NOx. After the first 30% of its rows, the target is blank for 5% and given for 5%. */
final class SoftSensors {
    static final int INPUTS = 9;

    private static final int PARTS = 20;
    private static final int FIRST_BLANK_PART = 6;

    interface Contestant {
        /** Estimates a row, and then learns it unless it is blank. */
        double step(long number, int row);
    }

    private SoftSensors() {}

    /** The target is last. Inputs beyond the nine are those of earlier rows. */
    private static double[][] rows(int inputs) {
        double[][] turbine = Data.turbine();
        return IntStream.range(0, turbine.length)
                .mapToObj(row -> IntStream.rangeClosed(0, inputs)
                        .mapToDouble(cell -> cell < inputs
                                ? turbine[Math.max(0, row - cell / INPUTS)][cell % INPUTS]
                                : isBlank(row, turbine.length) ? Double.NaN : turbine[row][INPUTS])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static boolean isBlank(int row, int rows) {
        int part = row * PARTS / rows;
        return part >= FIRST_BLANK_PART && part % 2 == 0;
    }

    /** With its sensors, as a board that takes a sample each second has it. */
    private static Pipeline pipeline(int inputs) {
        List<SensorSpec> sensors = new ArrayList<>();
        IntStream.rangeClosed(0, inputs).forEach(place -> sensors.add(SensorSpec.recorded("s" + place, Counting.NONE)));
        List<Integer> places = IntStream.range(0, inputs).boxed().toList();
        EstimateSpec spec = new EstimateSpec(
                "nox", List.of(inputs), places, EstimateModel.AUTO, Durations.SECOND, false, 0, 0, false);
        sensors.add(new Estimated(spec, 0, false, List.of()).sensor("nox", ""));
        return new Pipeline(
                sensors, List.of(), List.of(), List.of(), List.of(), ZoneOffset.UTC, Pace.live(Durations.SECOND));
    }

    /** A whole cycle, with its share of the fitting. */
    static Contestant limbic(int inputs) {
        double[][] rows = rows(inputs);
        Pipeline pipeline = pipeline(inputs);
        EstimatedTarget target = pipeline.estimates().get(0).target(0);
        Moment now = new Moment();
        return (number, row) -> {
            long millis = number * Durations.SECOND;
            pipeline.cycle(now.set(millis * Durations.NANOS_PER_MILLI, millis), rows[row]);
            return target.value();
        };
    }

    static double stateMebibytes(int inputs) {
        Estimate estimate = pipeline(inputs).estimates().get(0);
        return (double) new Part("", estimate).bytes(estimate.revision()) / (1 << 20);
    }

    /** Its state, and the sums and drafts that it makes of that. */
    static double mebibytes(int inputs) {
        return (double) Footprint.bytes(pipeline(inputs)) / (1 << 20);
    }

    /** At its defaults. */
    static Contestant forest(int inputs) {
        Classifier forest = new AdaptiveRandomForestRegressor();
        Instance[] rows = Regressors.prepare(forest, "", rows(inputs));
        return (number, row) -> {
            double[] votes = forest.getVotesForInstance(rows[row]);
            if (!rows[row].classIsMissing()) {
                forest.trainOnInstance(rows[row]);
            }
            return votes[0];
        };
    }

    /** After one pass over the rows, so that each is timed at the same age. */
    static Work work(Contestant contestant) {
        int rows = Data.turbine().length;
        double[] kept = new double[1];
        Work steps = number -> kept[0] = contestant.step(number, (int) (number % rows));
        LongStream.range(0, rows).forEach(steps::step);
        return number -> steps.step(rows + number);
    }

    /** In a second pass over the rows. Under JMH its own few kilobytes a turn would be counted too. */
    static double allocatedBytes() {
        Work work = work(limbic(INPUTS));
        int rows = Data.turbine().length;
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int row = 0; row < rows; row++) {
            work.step(row);
        }
        return (double) (threads.getCurrentThreadAllocatedBytes() - before);
    }

    /** On the blanks. */
    static double rmse(Contestant contestant) {
        double[][] turbine = Data.turbine();
        double squares = 0;
        int blanks = 0;
        for (int row = 0; row < turbine.length; row++) {
            double error = turbine[row][INPUTS] - contestant.step(row, row);
            if (isBlank(row, turbine.length)) {
                squares += error * error;
                blanks++;
            }
        }
        return Math.sqrt(squares / blanks);
    }
}
