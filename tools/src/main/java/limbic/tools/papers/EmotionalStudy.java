package limbic.tools.papers;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.forecast.Models;
import limbic.firmware.forecast.model.LagModel;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.learn.Learner;
import limbic.tools.fit.Examples;
import limbic.tools.sim.Chaos;

/** Milad et al. (2017), Table 1, and Milad and Gu (2021), Tables 1 to 21. */
final class EmotionalStudy {
    private static final String DST = "dst-hourly-2000-2008.csv";

    /** A model with its paper's rates, the first prediction that is scored, and the published RMSE. */
    private record Trial(String model, double alpha, double beta, double gamma, int from, double published) {}

    private final List<Outcome> outcomes = new ArrayList<>();

    private EmotionalStudy() {}

    static Study run(DataFolder data) {
        EmotionalStudy study = new EmotionalStudy();
        study.generated(data);
        study.storms(data);
        study.wind(data);
        return new Study(
                "Emotional networks (Milad et al. 2017, 2021): RMSE",
                "Four lags, one online pass from zero weights. Scaled by the whole series' range,"
                        + " which looks ahead.",
                study.outcomes);
    }

    private void generated(DataFolder data) {
        Trial[] glass = {
            new Trial("adbel", 0.5, 0.8, 0.03, 5, 0.04727),
            new Trial("nf-adbel", 0.5, 0.2, 0.03, 5, 0.0180),
            new Trial("enf-adbel", 0.5, 0.5, 0.07, 5, 0.011),
            new Trial("enf-adbel", 0.54, 0.5, 0.07, 50, 0.0094)
        };
        data.column("mackey-glass.csv", "x")
                .ifPresent(values -> add("Mackey-Glass", Outcome.Provenance.SAME, values, glass));
        add("Mackey-Glass", Outcome.Provenance.REGENERATED, Chaos.series("mackey-glass", 1201), glass);
        add(
                "Narendra plant",
                Outcome.Provenance.REGENERATED,
                Chaos.series("narendra", 2000),
                new Trial("adbel", 0.5, 0.5, 0.01, 5, 0.07556),
                new Trial("nf-adbel", 0.3, 0.5, 0.01, 5, 0.01625),
                new Trial("enf-adbel", 0.4, 0.49, 0.09, 5, 0.0129));
        add(
                "Lorenz x",
                Outcome.Provenance.REGENERATED,
                Chaos.series("lorenz.x", 16_384),
                new Trial("adbel", 0.8, 0.2, 0.01, 5, 0.55635),
                new Trial("nf-adbel", 0.8, 0.2, 0.01, 5, 0.1726),
                new Trial("enf-adbel", 0.5, 0.3, 0.04, 5, 0.13054),
                new Trial("enf-adbel", 0.49, 0.42, 0.04, 12_285, 0.0217));
        add(
                "Rössler x",
                Outcome.Provenance.REGENERATED,
                Chaos.series("rossler.x", 8192),
                new Trial("adbel", 0.8, 0.2, 0.05, 5, 1.5014),
                new Trial("nf-adbel", 0.5, 0.25, 0.08, 5, 0.2999),
                new Trial("enf-adbel", 0.5, 0.4, 0.1, 5, 0.2193));
    }

    private void storms(DataFolder data) {
        storm(
                data,
                "2000-04",
                14.6540,
                9.0874,
                new Trial("enf-adbel", 0.15, 0.38, 0.25, 10, 6.86),
                new Trial("enf-adbel", 0.1, 0.3, 0.93, 200, 4.05));
        storm(data, "2000-07", 19.3543, 11.0409);
        storm(data, "2001-03", 22.2816, 13.0485);
        storm(data, "2003-10", 26.8221, 14.0290);
        storm(data, "2004-07", 14.0976, 7.2304);
    }

    private void storm(DataFolder data, String month, double adbel, double nfAdbel, Trial... more) {
        data.column(DST, "dst_nt", month).ifPresent(values -> {
            add(
                    "Dst " + month,
                    Outcome.Provenance.SAME,
                    values,
                    new Trial("adbel", 0.8, 0.2, 0.01, 110, adbel),
                    new Trial("nf-adbel", 0.3, 0.3, 0.01, 10, nfAdbel));
            add("Dst " + month, Outcome.Provenance.SAME, values, more);
        });
    }

    /** The paper has a winter of hourly speeds, and three hourly power forecasts of a week each. */
    private void wind(DataFolder data) {
        data.column("wind-speed-vancouver-hourly-2017-2019.csv", "wind_speed_km_h", "2019-0[123]")
                .ifPresent(values -> add(
                        "Wind speed",
                        Outcome.Provenance.STAND_IN,
                        values,
                        new Trial("nf-adbel", 0.77, 0.04, 0.19, 1, 5.53),
                        new Trial("enf-adbel", 0.3, 0.015, 0.25, 1, 5.28)));
        data.column("wind-turbine-power-10min-2018.csv", "power_kw", "2018-02-0[1-7]T..:00")
                .ifPresent(values -> {
                    add(
                            "Wind power, least",
                            Outcome.Provenance.STAND_IN,
                            values,
                            new Trial("nf-adbel", 0.4, 0.5, 0.13, 5, 19.16),
                            new Trial("enf-adbel", 0.47, 0.32, 0.14, 5, 16.28));
                    add(
                            "Wind power, likely",
                            Outcome.Provenance.STAND_IN,
                            values,
                            new Trial("nf-adbel", 0.43, 0.49, 0.13, 5, 19.89),
                            new Trial("enf-adbel", 0.4, 0.44, 0.24, 5, 17.34));
                    add(
                            "Wind power, most",
                            Outcome.Provenance.STAND_IN,
                            values,
                            new Trial("nf-adbel", 0.2, 0.5, 0.18, 5, 29.91),
                            new Trial("enf-adbel", 0.23, 0.45, 0.09, 5, 29.75));
                });
    }

    private void add(String series, Outcome.Provenance provenance, double[] values, Trial... trials) {
        for (Trial trial : trials) {
            Examples all =
                    Protocol.lagged(Protocol.unit(DataFolder.atLeast(trial.from() + 10, values, series)), 1, 2, 3, 4);
            LagModel model = (LagModel) Models.named(trial.model());
            Settings settings = new Settings(model)
                    .with("alpha", "" + trial.alpha())
                    .with("beta", "" + trial.beta())
                    .with("gamma", "" + trial.gamma());
            Learner learner = all.range(0, trial.from() - 1).teach(model.learner(settings, 4, 1));
            Examples scored = all.range(trial.from() - 1, all.size());
            double span = Protocol.span(values);
            outcomes.add(Outcome.of(
                    series,
                    trial.model() + (trial.from() > 10 ? " from " + trial.from() : ""),
                    provenance,
                    trial.published(),
                    span * Protocol.score(learner, scored, true).get(0).rmse(),
                    span * Protocol.naive(scored, 0).rmse()));
        }
    }
}
