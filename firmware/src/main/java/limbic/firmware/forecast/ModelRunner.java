package limbic.firmware.forecast;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntPredicate;
import limbic.firmware.forecast.model.Forecaster;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.forecast.model.Step;
import limbic.firmware.learn.State;

/** Takes each finished step through the {@link Preprocessor}, the model and each target's {@link TargetResults}. */
final class ModelRunner {
    /** A glitch among the first values is undone by starting again, unless this much would be lost. */
    private static final float MOST_PROGRESS_LOST = 0.5f;

    /** A larger model is not worth its memory twice. */
    private static final int LARGEST_COPY_BYTES = 1 << 20;

    final Forecaster forecaster;
    final TargetResults[] results;
    final Preprocessor preprocessor;

    private final Outlook[] outlooks;
    private final boolean preprocesses;

    /** The state before the first step, or none if it is too large. */
    private final byte[] copy;

    private final ByteBuffer untaught;

    private final State restart;
    private boolean paused;

    ModelRunner(Shape shape, Settings settings, IntPredicate isTemperature) {
        forecaster = settings.model().create(shape, settings);
        results = new TargetResults[shape.targets()];
        Arrays.setAll(
                results, target -> new TargetResults(shape, !forecaster.hasQuantiles(), !isTemperature.test(target)));
        outlooks = Arrays.stream(results).map(TargetResults::outlook).toArray(Outlook[]::new);
        preprocessor = new Preprocessor(shape);
        preprocesses = Preprocessor.suits(settings);
        State measuring = State.measuring();
        exchangeModel(measuring, Forecaster.REVISION);
        copy = new byte[preprocesses && measuring.bytes() <= LARGEST_COPY_BYTES ? (int) measuring.bytes() : 0];
        untaught = ByteBuffer.wrap(copy);
        if (copy.length > 0) {
            exchangeModel(State.savingTo(untaught), Forecaster.REVISION);
        }
        restart = State.restoringFrom(untaught);
    }

    void step(Step measured) {
        Step step = preprocesses ? preprocessor.pass(measured) : measured;
        if (preprocessor.isSpoilt() && copy.length > 0 && isYoung()) {
            untaught.rewind();
            exchangeModel(restart, Forecaster.REVISION);
        }
        for (int target = 0; target < results.length; target++) {
            results[target].settle(step.values()[target], step.learns());
        }
        if (preprocessor.hasANewTargetUnit() || (paused && step.learns())) {
            forecaster.resume();
        }
        paused = !step.learns();
        forecaster.step(step, outlooks);
        for (int target = 0; target < results.length; target++) {
            results[target].issue();
            convert(outlooks[target], preprocessor.unit(target), measured.values()[target]);
        }
    }

    private boolean isYoung() {
        for (int target = 0; target < results.length; target++) {
            if (forecaster.progress(target) >= MOST_PROGRESS_LOST) {
                return false;
            }
        }
        return true;
    }

    /** Into the sensor's present unit. While that is in doubt, the best guess is that a reading will last. */
    private static void convert(Outlook outlook, UnitWatch unit, float reading) {
        if (unit.hasGrown() && unit.doubts() && !Float.isNaN(reading)) {
            for (int h = 0; h < outlook.expected().length; h++) {
                outlook.fill(h, reading);
            }
        } else if (unit.factor() != 1) {
            outlook.multiply(1 / unit.factor());
        }
    }

    void interrupt() {
        forecaster.interrupt();
        for (TargetResults result : results) {
            result.interrupt();
        }
    }

    private void exchangeModel(State state, int revision) {
        for (TargetResults result : results) {
            result.exchange(state, revision);
        }
        forecaster.exchange(state, revision);
    }

    void exchange(State state, int revision) {
        exchangeModel(state, revision);
        if (revision >= 2) {
            preprocessor.exchange(state, revision);
            paused = state.exchange(paused);
        }
    }

    void migrate(int fromRevision) {
        if (fromRevision == 1) {
            forecaster.migrate(fromRevision);
            preprocessor.migrate();
        }
    }
}
