package limbic.firmware.estimate;

import java.util.List;
import limbic.firmware.learn.soft.Setup;
import limbic.firmware.text.Durations;

/**
 * An estimate as configured. Sensors are given by their places.
 *
 * @param stepMillis the time from one step to the next
 * @param gathers whether a step is the mean of that time's samples; else each sample is one, whenever it comes
 * @param delayMillis how old a target's reading is when it arrives
 * @param learnMillis for how long a target is learned before its residual is given
 * @param dated false where the time of a sample says nothing about the time of day
 */
public record EstimateSpec(
        String name,
        List<Integer> targets,
        List<Integer> inputs,
        EstimateModel model,
        long stepMillis,
        boolean gathers,
        long delayMillis,
        long learnMillis,
        boolean dated) {
    public static final long LONGEST_DELAY_MILLIS = Durations.WEEK;

    private static final int USUAL_LEARN_STEPS = 200;

    /** A day, and longer where steps are slow. */
    public static long usualLearnMillis(long stepMillis) {
        return Math.max(Durations.DAY, USUAL_LEARN_STEPS * stepMillis);
    }

    public Setup setup() {
        int delaySteps = (int) Math.round((double) delayMillis / (double) stepMillis);
        // Rows without times come at a pace that is unknown.
        return new Setup(
                inputs.size(), targets.size(), model.layers(), gathers || dated ? stepMillis : 0, dated, delaySteps);
    }
}
