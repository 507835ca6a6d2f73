package limbic.firmware.forecast;

import java.util.Arrays;
import java.util.function.IntPredicate;
import limbic.firmware.forecast.model.Forecaster;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.forecast.model.Step;
import limbic.firmware.learn.State;
import org.jspecify.annotations.Nullable;

/** Takes each finished step through the {@link Preprocessor}, the model and each target's {@link TargetResults}. */
final class ModelRunner {
    final Forecaster forecaster;
    final TargetResults[] results;
    final Preprocessor preprocessor;

    private final @Nullable Prior prior;
    private final Outlook[] outlooks;
    private final boolean preprocesses;
    private boolean paused;

    ModelRunner(Shape shape, @Nullable Prior prior, Settings settings, IntPredicate isTemperature) {
        forecaster = settings.model().create(shape, settings);
        this.prior = prior;
        preprocessor = new Preprocessor(shape);
        preprocesses = Preprocessor.suits(settings);
        results = new TargetResults[shape.targets()];
        Arrays.setAll(
                results,
                target -> new TargetResults(
                        shape,
                        preprocessor.surprises(target),
                        preprocesses ? new Leaning(shape, settings.fitted().isEmpty()) : null,
                        !forecaster.hasQuantiles(),
                        !isTemperature.test(target)));
        outlooks = Arrays.stream(results).map(TargetResults::outlook).toArray(Outlook[]::new);
    }

    void step(Step measured) {
        Step step = preprocesses ? preprocessor.pass(measured) : measured;
        boolean resumes = paused && step.learns();
        for (int target = 0; target < results.length; target++) {
            float reading = measured.values()[target];
            if (!Float.isNaN(reading)
                    && !Float.isNaN(preprocessor.surprises(target).movedTo())) {
                results[target].forgetErrors();
                resumes = true;
            }
        }
        for (int target = 0; target < results.length; target++) {
            results[target].settle(measured.values()[target], step.learns(), resumes);
        }
        if (resumes) {
            forecaster.resume();
        }
        paused = !step.learns();
        forecaster.step(step, outlooks);
        for (int target = 0; target < results.length; target++) {
            results[target].issue(target == 0 ? prior : null);
        }
    }

    void interrupt() {
        forecaster.interrupt();
        for (TargetResults result : results) {
            result.interrupt();
        }
    }

    void exchange(State state, int revision) {
        for (TargetResults result : results) {
            result.exchange(state, revision);
        }
        forecaster.exchange(state, revision);
        preprocessor.exchange(state, revision);
        if (revision >= 2) {
            paused = state.exchange(paused);
        }
    }

    void migrate(int fromRevision) {
        if (fromRevision == 1) {
            forecaster.migrate(fromRevision);
        }
        for (TargetResults result : results) {
            result.migrate();
        }
    }
}
