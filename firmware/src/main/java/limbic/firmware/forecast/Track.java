package limbic.firmware.forecast;

import limbic.firmware.learn.State;
import limbic.firmware.model.Outlook;
import limbic.firmware.model.Shape;
import org.jspecify.annotations.Nullable;

/** What is kept for one target whatever the model: its outlook, its score and, if the model has none, its bands. */
final class Track {
    private final Outlook outlook;
    private final Scoreboard scoreboard;
    private final @Nullable ErrorBands bands;
    private boolean everNegative;

    Track(Shape shape, boolean needsBands) {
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

    void allowNegatives() {
        everNegative = true;
    }

    /** Before the model sees the step. */
    void settle(float actual) {
        everNegative |= actual < 0;
        scoreboard.settle(actual);
        if (bands != null) {
            bands.learn(scoreboard.lastErrors());
        }
    }

    /** After the model has filled the outlook. */
    void issue() {
        if (bands != null) {
            bands.surround(outlook);
        }
        outlook.tidy(everNegative ? Float.NEGATIVE_INFINITY : 0);
        scoreboard.record(outlook.expected());
    }

    void interrupt() {
        outlook.clear();
        scoreboard.interrupt();
    }

    void exchange(State state) {
        everNegative |= state.exchange(everNegative);
        outlook.exchange(state);
        scoreboard.exchange(state);
        if (bands != null) {
            bands.exchange(state);
        }
    }
}
