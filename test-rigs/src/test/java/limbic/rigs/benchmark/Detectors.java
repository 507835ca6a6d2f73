package limbic.rigs.benchmark;

import com.amazon.randomcutforest.config.TransformMethod;
import com.amazon.randomcutforest.parkservices.ThresholdedRandomCutForest;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.text.Durations;
import limbic.tools.benchmark.Work;

/** Anomaly detectors on the eight sensors of SKAB's pump. */
final class Detectors {
    private static final int SHINGLE = 4;

    /** The forest has much code to be compiled. */
    private static final int WARM_UP_SECONDS = 3000;

    interface Contestant {
        boolean isAbnormal(long second, double[] values);
    }

    private Detectors() {}

    static Contestant limbic() {
        Detector detector = new Detector(Data.SKAB_SENSORS, Data.SKAB_LEARN_ROWS, Durations.SECOND, 1);
        boolean[] standing = {false};
        return (second, values) -> {
            standing[0] = detector.step(values, Double.NaN, standing[0]);
            return standing[0];
        };
    }

    /** As in its own example for several sensors, and normalised, because these are in different units. */
    static Contestant forest() {
        ThresholdedRandomCutForest forest = ThresholdedRandomCutForest.builder()
                .dimensions(SHINGLE * Data.SKAB_SENSORS)
                .shingleSize(SHINGLE)
                .internalShinglingEnabled(true)
                .transformMethod(TransformMethod.NORMALIZE)
                .anomalyRate(0.01)
                .randomSeed(1)
                .build();
        return (second, values) -> forest.process(values, second).getAnomalyGrade() > 0;
    }

    static Work work(Contestant contestant) {
        double[][] rows = Data.healthyPump();
        Work seconds = second -> contestant.isAbnormal(second, rows[(int) (second % rows.length)]);
        LongStream.range(0, WARM_UP_SECONDS).forEach(seconds::step);
        return number -> seconds.step(WARM_UP_SECONDS + number);
    }

    /** Row by row, after the rows to learn from. The forest marks only where a fault begins, so faults count too. */
    static String score(Supplier<Contestant> fresh) throws IOException {
        double[][] counts = new double[2][2];
        List<List<double[]>> runs = Data.pumpRuns();
        int found = 0;
        for (List<double[]> run : runs) {
            double hitsBefore = counts[1][1];
            Contestant contestant = fresh.get();
            for (int t = 0; t < run.size(); t++) {
                boolean alarm = contestant.isAbnormal(t, Arrays.copyOf(run.get(t), Data.SKAB_SENSORS));
                counts[(int) run.get(t)[Data.SKAB_SENSORS]][alarm ? 1 : 0] += t < Data.SKAB_LEARN_ROWS ? 0 : 1;
            }
            found += counts[1][1] > hitsBefore ? 1 : 0;
        }
        double[] normal = counts[0];
        double[] faulty = counts[1];
        return String.format(
                Locale.ROOT,
                "%d of %d faults, F1 %.2f, %.1f%% false alarms",
                found,
                runs.size(),
                2 * faulty[1] / (2 * faulty[1] + faulty[0] + normal[1]),
                100 * normal[1] / (normal[0] + normal[1]));
    }
}
