package limbic.tools.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.learn.Centres;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.Learners;
import limbic.firmware.learn.Metrics;
import limbic.firmware.learn.Rule;
import limbic.tools.fit.Examples;
import limbic.tools.sim.Chaos;

/** Bodyanskiy et al. (2017), Tables 1 to 3. Each has three signals, and RMSE on the unit scale. */
final class AmhnfsStudy {
    private static final String ENERGY = "iso-new-england-load-hourly-2004-2009.csv";
    private static final int TRAINING = 3000;
    private static final int WEEK = 168;
    private static final int HOURS_OF_2004 = 8784;
    private static final int HOURS_OF_2005 = 8760;

    /**
     * The paper adds N(0, 1) in a unit that it does not give. This much explains its error's rise from 0.028 to 0.037.
     */
    private static final double NOISE = 0.024;

    private AmhnfsStudy() {}

    static Study rossler() {
        List<double[]> axes = Stream.of("x", "y", "z")
                .map(axis -> Protocol.unit(Chaos.series("rossler." + axis, 4501)))
                .toList();
        Examples all = new Examples();
        for (int t = 0; t < 4500; t++) {
            all.add(at(axes, t), at(axes, t + 1));
        }
        Split split = new Split(
                "Rössler x y z",
                Outcome.Provenance.REGENERATED,
                all.range(0, TRAINING),
                all.range(TRAINING, all.size()));
        List<Outcome> outcomes = new ArrayList<>();
        for (boolean clustered : List.of(false, true)) {
            Centres centres = clustered ? Centres.clustered(split.training().allInputs(), 6) : Centres.spread(3, 6);
            List<Double> published = clustered ? List.of(0.0078, 0.0072, 0.023) : List.of(0.009, 0.0089, 0.039);
            rules().forEach((name, rule) -> Stream.of(false, true)
                    .forEach(learning -> outcomes.add(split.outcome(
                            "amhnfs, " + (clustered ? "clustered, " : "spread, ") + name,
                            Learners.amhnfs(centres, 3, 3, rule),
                            learning,
                            published))));
        }
        outcomes.add(split.outcome(
                "wang-mendel, gradient",
                Learners.wangMendel(Centres.spread(3, 28).withWidth(0.2f), 3, Rule.gradient(0.5f)),
                true,
                List.of(0.018, 0.017, 0.054)));
        outcomes.add(split.outcome(
                "nfn, least-squares",
                Learners.neoFuzzy(3, 3, 8, Rule.leastSquares(1)),
                false,
                List.of(0.0099, 0.0098, 0.048)));
        return new Study(
                "AMHNFS on Rössler (Bodyanskiy et al. 2017, Table 1): RMSE on [0, 1]",
                "54 weights. 3,000 steps of 0.05 to learn, 1,500 to test, frozen or still learning."
                        + " Scaled by the whole range, which looks ahead.",
                outcomes);
    }

    private static Map<String, Rule> rules() {
        Map<String, Rule> rules = new LinkedHashMap<>();
        rules.put("gradient", Rule.gradient(0.5f));
        rules.put("kaczmarz", Rule.kaczmarz());
        rules.put("tracking", Rule.tracking(0.5f));
        rules.put("least-squares", Rule.leastSquares(1, 10_000));
        return rules;
    }

    static Study energy(DataFolder data) {
        List<double[]> signals = Stream.of("load_mw", "dry_bulb_f", "dew_point_f")
                .flatMap(column -> data.column(ENERGY, column, "200[45]").stream())
                .map(values -> Protocol.unit(DataFolder.atLeast(HOURS_OF_2004 + HOURS_OF_2005, values, "energy")))
                .toList();
        List<Outcome> outcomes = new ArrayList<>();
        if (!signals.isEmpty()) {
            outcomes.addAll(energy(
                    "Load, dry bulb, dew point",
                    signals,
                    List.of(0.028, 0.024, 0.018),
                    List.of(0.078, 0.072, 0.043),
                    List.of(0.058, 0.042, 0.023)));
            Random random = new Random(1);
            double[] noisy = Arrays.stream(signals.get(0))
                    .map(load -> load + NOISE * random.nextGaussian())
                    .toArray();
            outcomes.addAll(energy(
                    "The same, load with noise",
                    List.of(noisy, signals.get(1), signals.get(2)),
                    List.of(0.037, 0.033, 0.027),
                    List.of(0.086, 0.081, 0.053),
                    List.of(0.068, 0.053, 0.034)));
        }
        return new Study(
                "AMHNFS on energy (Bodyanskiy et al. 2017, Tables 2 and 3): RMSE on [0, 1]",
                "Twelve inputs, an hour ahead. New England in 2004 to learn, 2005 to test. Scaled by"
                        + " the whole range, which looks ahead.",
                outcomes);
    }

    private static List<Outcome> energy(
            String series, List<double[]> signals, List<Double> amhnfs, List<Double> wangMendel, List<Double> nfn) {
        double[] load = signals.get(0);
        Examples all = new Examples();
        for (int k = WEEK; k + 1 < load.length; k++) {
            float[] now = at(signals, k);
            float[] before = at(signals, k - 1);
            all.add(
                    Examples.floats(
                            now[0],
                            now[1],
                            now[2],
                            before[0],
                            before[1],
                            before[2],
                            0.5 + now[0] - before[0],
                            load[k + 1 - 24],
                            load[k + 1 - WEEK],
                            k % 24 / 23.0,
                            k % WEEK / (WEEK - 1.0),
                            k % HOURS_OF_2004 / (HOURS_OF_2004 - 1.0)),
                    at(signals, k + 1));
        }
        int first = HOURS_OF_2004 - WEEK - 1;
        Split split = new Split(series, Outcome.Provenance.STAND_IN, all.range(0, first), all.range(first, all.size()));
        Centres centres = Centres.clustered(split.training().allInputs(), 20);
        return List.of(
                split.outcome("amhnfs, kaczmarz", Learners.amhnfs(centres, 3, 12, Rule.kaczmarz()), true, amhnfs),
                split.outcome(
                        "amhnfs, least-squares", Learners.amhnfs(centres, 3, 12, Rule.leastSquares()), true, amhnfs),
                split.outcome(
                        "wang-mendel, gradient",
                        Learners.wangMendel(centres.withWidth(0.3f), 3, Rule.gradient(0.5f)),
                        true,
                        wangMendel),
                split.outcome("nfn, least-squares", Learners.neoFuzzy(12, 3), true, nfn));
    }

    private static float[] at(List<double[]> signals, int t) {
        return Examples.floats(signals.stream().mapToDouble(signal -> signal[t]).toArray());
    }

    private record Split(String series, Outcome.Provenance data, Examples training, Examples test) {
        Outcome outcome(String model, Learner learner, boolean learning, List<Double> published) {
            return new Outcome(
                    series,
                    model + (learning ? ", learning" : ", frozen"),
                    data,
                    published,
                    Protocol.score(training.teach(learner), test, learning).stream()
                            .map(Metrics::rmse)
                            .toList(),
                    IntStream.range(0, 3)
                            .mapToObj(output -> Protocol.naive(test, output).rmse())
                            .toList());
        }
    }
}
