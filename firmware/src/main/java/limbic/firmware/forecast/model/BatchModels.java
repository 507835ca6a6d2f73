package limbic.firmware.forecast.model;

import java.util.List;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.Learners;
import limbic.firmware.learn.Rule;

/** The models that must be fitted first. Their recipes make an empty learner of the right size, to be restored into. */
public final class BatchModels {
    /** The fitted consequents are worth many samples, so going on from them starts with little freedom. */
    private static final float ADAPTING_VARIANCE = 0.1f;

    public static final LagModel ANFIS = new LagModel(
            "anfis",
            List.of(
                    LagModel.NO_CALENDAR,
                    Setting.whole("memberships", "2", 2, 16),
                    Setting.whole("epochs", "100", 0, 10_000),
                    Setting.real("ridge", "0.001", 1e-9, 1000),
                    Setting.choice("adapt", "true", "false")),
            settings -> true,
            (settings, inputs, outputs) ->
                    anfis(settings, inputs, new float[3 * inputs * settings.whole("memberships")], new float[0]));

    public static final LagModel SMN = new LagModel(
            "smn",
            List.of(LagModel.NO_CALENDAR, LagModel.LEVEL_ONLY, Setting.whole("generations", "1000", 1, 100_000)),
            settings -> true,
            (settings, inputs, outputs) -> Learners.multiplicativeNeuron(new float[2 * inputs]));

    private BatchModels() {}

    public static Learner anfis(Settings settings, int inputs, float[] bells, float[] consequents) {
        Rule rule = settings.text("adapt").equals("true")
                ? Rule.leastSquares(0.9995f, ADAPTING_VARIANCE)
                : Rule.gradient(0);
        return Learners.anfis(inputs, bells, consequents, rule);
    }
}
