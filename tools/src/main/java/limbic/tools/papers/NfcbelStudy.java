package limbic.tools.papers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.forecast.Models;
import limbic.firmware.forecast.model.EmotionalModels;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.learn.Learner;
import limbic.tools.fit.Examples;
import limbic.tools.fit.KMeans;

/** Farooq et al. (2019), Tables 2 and 3. */
final class NfcbelStudy {
    private static final int HOURS_TO_THE_END_OF_2006 = 61_368;
    private static final List<Integer> EPOCHS = List.of(10, 25, 50);
    private static final List<Double> PUBLISHED = List.of(0.0436, 0.0409, 0.0404, 0.0400);

    /** The storms that fall in the test part move the figure by several percent, so one split would be luck. */
    private static final int SPLITS = 10;

    private NfcbelStudy() {}

    static Study run(DataFolder data) {
        return new Study(
                "NFCBEL (Farooq et al. 2019): NMSE",
                "Two lags, frozen for the test; the mean of ten random 70:30 splits. Splitting and"
                        + " scaling look ahead.",
                data.column("dst-hourly-2000-2008.csv", "dst_nt")
                        .map(NfcbelStudy::outcomes)
                        .orElse(List.of()));
    }

    private static List<Outcome> outcomes(double[] dst) {
        Examples inOrder =
                Protocol.lagged(Protocol.unit(DataFolder.atLeast(HOURS_TO_THE_END_OF_2006, dst, "Dst")), 1, 2);
        List<List<Figures>> splits = IntStream.range(0, SPLITS)
                .parallel()
                .mapToObj(seed -> split(inOrder, seed))
                .toList();
        return IntStream.range(0, PUBLISHED.size())
                .mapToObj(row -> Outcome.of(
                        row < EPOCHS.size() ? "Dst 2000-2008" : "Dst 2000-2006, training rows too",
                        "nfcbel, " + EPOCHS.get(Math.min(row, EPOCHS.size() - 1)) + " epochs",
                        Outcome.Provenance.SAME,
                        PUBLISHED.get(row),
                        splits.stream()
                                        .mapToDouble(split -> split.get(row).model())
                                        .sum()
                                / SPLITS,
                        splits.stream()
                                        .mapToDouble(split -> split.get(row).naive())
                                        .sum()
                                / SPLITS))
                .toList();
    }

    private static List<Figures> split(Examples inOrder, int seed) {
        Examples shuffled = inOrder.shuffled(seed);
        Examples training = shuffled.range(0, shuffled.size() * 7 / 10);
        Examples test = shuffled.range(training.size(), shuffled.size());
        Learner learner = EmotionalModels.nfcbel(new Settings(Models.named("nfcbel")), KMeans.centres(training, 5));
        List<Figures> rows = new ArrayList<>();
        for (int epoch = 1; epoch <= Collections.max(EPOCHS); epoch++) {
            training.teach(learner);
            if (EPOCHS.contains(epoch)) {
                rows.add(Figures.of(learner, test));
            }
        }
        rows.add(Figures.of(learner, inOrder.range(0, HOURS_TO_THE_END_OF_2006 - 2)));
        return rows;
    }

    private record Figures(double model, double naive) {
        static Figures of(Learner learner, Examples test) {
            return new Figures(
                    Protocol.score(learner, test, false).get(0).nmse(),
                    Protocol.naive(test, 0).nmse());
        }
    }
}
