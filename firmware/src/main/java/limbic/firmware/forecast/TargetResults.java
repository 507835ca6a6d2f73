package limbic.firmware.forecast;

import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;
import org.jspecify.annotations.Nullable;

/**
 * What is kept for one target whatever the model, in the signal's own units: its outlook, its score and, if the model
 * has none, its bands.
 */
final class TargetResults {
    /** A band is shown once so many errors at its horizon have been seen. */
    private static final int LEAST_ERRORS = 10;

    private final Outlook outlook;
    private final Scoreboard scoreboard;
    private final Surprises surprises;
    private final @Nullable Leaning leaning;
    private final @Nullable ErrorBands bands;
    private final Extremes extremes;
    private final boolean limited;
    private int scoredSteps;

    /** One that is not {@code limited} may cross zero although it never has, as in a first frost. */
    TargetResults(Shape shape, Surprises surprises, @Nullable Leaning leaning, boolean needsBands, boolean limited) {
        this.surprises = surprises;
        this.leaning = leaning;
        this.limited = limited;
        extremes = new Extremes(shape);
        outlook = new Outlook(shape);
        scoreboard = Scoreboard.recent(shape);
        bands = needsBands ? new ErrorBands(shape) : null;
    }

    Outlook outlook() {
        return outlook;
    }

    Scoreboard scoreboard() {
        return scoreboard;
    }

    /** Before the model sees the step. One that {@code resumes} is not like the last. */
    void settle(float reading, boolean learns, boolean resumes) {
        float actual = surprises.isInDoubt() ? Float.NaN : reading;
        extremes.observe(actual);
        scoreboard.settle(actual);
        if (learns && !Float.isNaN(scoreboard.lastErrors()[0])) {
            scoredSteps = Math.min(scoredSteps + 1, everyBandSteps());
        }
        if (bands != null && learns) {
            bands.learn(scoreboard.lastErrors());
        }
        if (leaning != null) {
            leaning.settle(reading, surprises, resumes);
        }
        outlook.clear();
        if (limited) {
            outlook.limit(surprises.frame.toModel(extremes.floor()), surprises.frame.toModel(extremes.ceiling()));
        }
    }

    private int everyBandSteps() {
        return LEAST_ERRORS + outlook.expected().length;
    }

    /** After the model has filled the outlook. */
    void issue(@Nullable Prior prior) {
        Frame frame = surprises.frame;
        if (frame.scale != 1 || frame.offset != 0) {
            outlook.map(1 / frame.scale, -frame.offset / frame.scale);
        }
        if (limited) {
            outlook.limit(extremes.floor(), extremes.ceiling());
        }
        if (leaning != null) {
            leaning.lean(outlook);
        }
        if (prior != null) {
            prior.blendInto(outlook);
        }
        if (bands != null) {
            bands.surround(outlook);
        }
        outlook.tidy();
        outlook.hideBandFrom(Math.max(0, scoredSteps + 1 - LEAST_ERRORS));
        scoreboard.record(outlook.expected());
    }

    /** The frame has moved, and the errors so far say nothing of those to come. */
    void forgetErrors() {
        scoreboard.forget();
        if (leaning != null) {
            leaning.forget();
        }
        if (bands != null) {
            bands.forget();
            scoredSteps = 0;
        }
    }

    void interrupt() {
        outlook.clear();
        scoreboard.interrupt();
        if (leaning != null) {
            leaning.interrupt();
        }
    }

    void exchange(State state, int revision) {
        extremes.exchange(state, revision);
        outlook.exchange(state);
        scoreboard.exchange(state);
        if (bands != null) {
            bands.exchange(state);
        }
        if (revision >= 4) {
            scoredSteps = state.exchange(scoredSteps);
            if (leaning != null) {
                leaning.exchange(state);
            }
        }
    }

    /** Before revision 4, errors were kept in the model's unit. */
    void migrate() {
        scoredSteps = scoreboard.scored() >= LEAST_ERRORS ? everyBandSteps() : 0;
        if (surprises.frame.scale != 1) {
            extremes.multiply((float) (1 / surprises.frame.scale));
            forgetErrors();
        }
    }
}
