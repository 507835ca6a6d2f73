package limbic.firmware.forecast.auto;

import java.util.List;
import limbic.firmware.forecast.model.Curve;
import limbic.firmware.learn.State;

/** What a signal usually does, against which its departures are measured. */
interface Climatology {
    /** The usual value of the step that has just ended. {@code unseen} stands in where nothing is known. */
    float usualNow(float unseen);

    /** The usual size of a departure in that step, given the size over all steps. */
    float spreadNow(float scale);

    void learn(float value, float departure, float scale);

    /** Fills {@link #usual} and {@link #spread}, and adds its features, which are in units of the scale. */
    void describe(RecentDepartures recent, DesignMatrix design);

    /** As {@link RecentDepartures#resume}. */
    default void resume() {}

    /** For each horizon. */
    float[] usual();

    /** For each horizon, in units of the scale. */
    float[] spread();

    default List<Curve> profiles() {
        return List.of();
    }

    void exchange(State state);
}
