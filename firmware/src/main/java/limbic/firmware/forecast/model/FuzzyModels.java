package limbic.firmware.forecast.model;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.learn.Centres;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.Learners;
import limbic.firmware.learn.Rule;

/** The models that are linear in their weights, and so can take any of the four rules. */
public final class FuzzyModels {
    public static final LagModel NFN = new LagModel(
            "nfn",
            withRule(Setting.whole("memberships", "3", 2, 256)),
            settings -> false,
            (settings, inputs, outputs) ->
                    Learners.neoFuzzy(inputs, outputs, settings.whole("memberships"), rule(settings)));

    /** The baseline for the others. Two triangles make a straight line. */
    public static final LagModel LINEAR = new LagModel(
            "linear",
            withRule(),
            settings -> false,
            (settings, inputs, outputs) -> Learners.neoFuzzy(inputs, outputs, 2, rule(settings)));

    private static final Setting WIDTH = Setting.real("width", "", 0.01, 100);
    private static final Setting CENTRES = Setting.choice("centres", "spread", "clustered");

    public static final LagModel AMHNFS = radial(
            "amhnfs",
            Setting.whole("units", "20", 1, 256),
            WIDTH,
            CENTRES,
            Setting.whole("memberships", "3", 2, 64),
            Setting.choice("layer", "gaussian", "triangular"));

    public static final LagModel WANG_MENDEL =
            radial("wang-mendel", Setting.whole("units", "28", 1, 1024), WIDTH, CENTRES);

    private FuzzyModels() {}

    private static LagModel radial(String id, Setting... own) {
        return new LagModel(
                id,
                withRule(own),
                settings -> settings.text("centres").equals("clustered"),
                (settings, inputs, outputs) ->
                        around(settings, Centres.spread(inputs, settings.whole("units")), outputs));
    }

    /** AMHNFS or Wang-Mendel, as the settings say, around these centres. */
    public static Learner around(Settings settings, Centres centres, int outputs) {
        Centres sized = settings.has("width") ? centres.withWidth(settings.real("width")) : centres;
        if (settings.model() == WANG_MENDEL) {
            return Learners.wangMendel(sized, outputs, rule(settings));
        }
        return settings.text("layer").equals("gaussian")
                ? Learners.amhnfs(sized, outputs, settings.whole("memberships"), rule(settings))
                : Learners.triangularAmhnfs(sized, outputs, settings.whole("memberships"), rule(settings));
    }

    private static List<Setting> withRule(Setting... own) {
        return Stream.concat(
                        Stream.of(own),
                        Stream.of(
                                Setting.choice("rule", "least-squares", "gradient", "kaczmarz", "tracking"),
                                Setting.real("rate", "0.05", 0, 2),
                                Setting.real("forgetting", "", 0, 1)))
                .toList();
    }

    private static Rule rule(Settings settings) {
        boolean forgets = settings.has("forgetting");
        return switch (settings.text("rule")) {
            case "gradient" -> Rule.gradient(settings.real("rate"));
            case "kaczmarz" -> Rule.kaczmarz();
            case "tracking" -> Rule.tracking(forgets ? settings.real("forgetting") : 0.9f);
            default -> forgets ? Rule.leastSquares(settings.real("forgetting")) : Rule.leastSquares();
        };
    }
}
