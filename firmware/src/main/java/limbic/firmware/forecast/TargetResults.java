package limbic.firmware.forecast;

import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;
import org.jspecify.annotations.Nullable;

/** What is kept for one target whatever the model: its outlook, its score and, if the model has none, its bands. */
final class TargetResults {
    private final Outlook outlook;
    private final Scoreboard scoreboard;
    private final @Nullable ErrorBands bands;
    private final Extremes extremes;
    private final boolean limited;

    /** One that is not {@code limited} may cross zero although it never has, as in a first frost. */
    TargetResults(Shape shape, boolean needsBands, boolean limited) {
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

    /** Before the model sees the step. */
    void settle(float actual, boolean learns) {
        extremes.observe(actual);
        if (limited) {
            extremes.limit(outlook);
        }
        scoreboard.settle(actual);
        if (bands != null && learns) {
            bands.learn(scoreboard.lastErrors());
        }
    }

    /** After the model has filled the outlook. */
    void issue() {
        if (bands != null) {
            bands.surround(outlook);
        }
        outlook.tidy();
        scoreboard.record(outlook.expected());
    }

    void interrupt() {
        outlook.clear();
        scoreboard.interrupt();
    }

    void exchange(State state, int revision) {
        extremes.exchange(state, revision);
        outlook.exchange(state);
        scoreboard.exchange(state);
        if (bands != null) {
            bands.exchange(state);
        }
    }
}
