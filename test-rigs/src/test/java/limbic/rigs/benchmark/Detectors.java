package limbic.rigs.benchmark;

import com.amazon.randomcutforest.config.TransformMethod;
import com.amazon.randomcutforest.parkservices.ThresholdedRandomCutForest;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.AnomalyTrigger;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.forecast.Pace;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.tools.benchmark.Work;

/** Anomaly detectors on the eight sensors of SKAB's pump. */
final class Detectors {
    private static final int SHINGLE = 4;

    /** The forest has much code to be compiled. */
    private static final int FOREST_WARM_UP_SECONDS = 10_000;

    interface Contestant {
        boolean isAbnormal(long second, double[] values);
    }

    private Detectors() {}

    /** SKAB's runs are too short for the usual time to learn. */
    static Contestant limbic() {
        return limbic(Data.SKAB_LEARN_ROWS);
    }

    /** A whole cycle of a pipeline with the sensors and one alarm. */
    private static Contestant limbic(long learnSamples) {
        List<Integer> places = IntStream.range(0, Data.SKAB_SENSORS).boxed().toList();
        Trigger trigger = new AnomalyTrigger(places, learnSamples, Durations.SECOND, 1, true, Optional.empty());
        Pipeline pipeline = new Pipeline(
                places.stream()
                        .map(place -> SensorSpec.recorded("s" + place, Counting.NONE))
                        .toList(),
                List.of(),
                List.of(AlarmSpec.plain("unusual", trigger)),
                List.of(),
                List.of(),
                ZoneOffset.UTC,
                Pace.live(Durations.SECOND));
        Alarm alarm = pipeline.alarms().get(0);
        Moment now = new Moment();
        return (second, values) -> {
            long millis = second * Durations.SECOND;
            pipeline.cycle(now.set(millis * Durations.NANOS_PER_MILLI, millis), values);
            return alarm.stands();
        };
    }

    /** Once it has learned the relations and the daily shape, which takes a week and two days. */
    static Work limbicAtItsDefaults() {
        long learnSamples = AnomalyTrigger.USUAL_LEARN_MILLIS / Durations.SECOND;
        Contestant limbic = limbic(learnSamples);
        // An alarm that stands learns nothing, and would be cheaper.
        return work(
                (second, values) -> {
                    if (limbic.isAbnormal(second, values)) {
                        throw new IllegalStateException("the healthy pump raised an alarm at second " + second);
                    }
                    return false;
                },
                learnSamples * 3 / 2);
    }

    static Work forestAtWork() {
        return work(forest(), FOREST_WARM_UP_SECONDS);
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

    private static Work work(Contestant contestant, long warmUpSeconds) {
        double[][] rows = Data.healthyPump();
        Work seconds = second -> contestant.isAbnormal(second, rows[(int) (second % rows.length)]);
        LongStream.range(0, warmUpSeconds).forEach(seconds::step);
        return number -> seconds.step(warmUpSeconds + number);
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
