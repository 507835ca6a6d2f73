package limbic.firmware.forecast.model;

import java.util.List;
import limbic.firmware.learn.State;
import limbic.firmware.state.Persistent;

/** Learns from each step and then forecasts, in the signal's own units, without allocating. */
public interface Forecaster {
    /** Of a forecast's stored state, whatever its model. docs/formats.md says what each changed. */
    int REVISION = 4;

    /** Fills the expected values of an outlook for each target, and its quantiles if it {@link #hasQuantiles}. */
    void step(Step step, Outlook[] outlooks);

    /** The next step will not follow on from the last, so nothing may be learned across the two. */
    void interrupt();

    /** From 0 when new to 1 when it has seen enough of a target to be trusted. */
    float progress(int target);

    /** The last steps were not like those to come, as after a holiday. */
    default void resume() {
        interrupt();
    }

    default boolean hasQuantiles() {
        return false;
    }

    /**
     * What it has learned of a target. {@code signals} names the shape's. This allocates, so it is not for the loop.
     */
    default List<Curve> explain(int target, List<String> signals) {
        return List.of();
    }

    /** As {@link Persistent#exchange}. */
    void exchange(State state, int revision);

    /** As {@link Persistent#migrate}. */
    default void migrate(int fromRevision) {}
}
