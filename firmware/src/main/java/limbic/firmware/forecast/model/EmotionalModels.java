package limbic.firmware.forecast.model;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.learn.Centres;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.Learners;

/** The emotional networks. Their defaults are rates from their papers, and like the papers they see only lags. */
public final class EmotionalModels {
    private interface Network {
        Learner create(int inputs, float alpha, float beta, float gamma);
    }

    public static final LagModel ADBEL = model("adbel", "0.8", "0.2", "0.01", Learners::adbel);
    public static final LagModel NF_ADBEL = model("nf-adbel", "0.3", "0.3", "0.01", Learners::nfAdbel);
    public static final LagModel ENF_ADBEL = model("enf-adbel", "0.15", "0.38", "0.25", Learners::enfAdbel);

    public static final LagModel NFCBEL = new LagModel(
            "nfcbel",
            settings(
                    "0.1",
                    "0.3",
                    "0.0001",
                    Setting.lags("lags", "2"),
                    Setting.whole("units", "5", 1, 256),
                    Setting.choice("centres", "competitive", "k-means"),
                    Setting.whole("epochs", "50", 1, 1000)),
            settings -> settings.text("centres").equals("k-means"),
            (settings, inputs, outputs) -> SideBySide.of(
                    outputs,
                    () -> settings.text("centres").equals("k-means")
                            ? nfcbel(settings, Centres.spread(inputs, settings.whole("units")))
                            : Learners.nfcbel(
                                    inputs,
                                    settings.whole("units"),
                                    settings.real("alpha"),
                                    settings.real("beta"),
                                    settings.real("gamma"))));

    private EmotionalModels() {}

    public static Learner nfcbel(Settings settings, Centres centres) {
        return Learners.nfcbel(centres, settings.real("alpha"), settings.real("beta"), settings.real("gamma"));
    }

    private static LagModel model(String id, String alpha, String beta, String gamma, Network network) {
        return new LagModel(
                id,
                settings(alpha, beta, gamma),
                settings -> false,
                (settings, inputs, outputs) -> SideBySide.of(
                        outputs,
                        () -> network.create(
                                inputs, settings.real("alpha"), settings.real("beta"), settings.real("gamma"))));
    }

    private static List<Setting> settings(String alpha, String beta, String gamma, Setting... more) {
        Stream<Setting> shared = Stream.of(
                LagModel.NO_CALENDAR,
                LagModel.LEVEL_ONLY,
                Setting.real("alpha", alpha, 0, 1),
                Setting.real("beta", beta, 0, 1),
                Setting.real("gamma", gamma, 0, 1));
        return Stream.concat(shared, Stream.of(more)).toList();
    }
}
