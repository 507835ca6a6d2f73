package limbic.tools.replay;

import java.util.Arrays;
import limbic.firmware.forecast.model.History;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.text.Durations;

/** The third baseline: the values at the same time of day in the last 28 days, as far as they were known. */
final class ProfileBaseline {
    private static final int DAYS = 28;

    private final int seasonSteps;
    private final History history;
    private final double[] values;
    private int count;

    /** With daily steps a season is a week, and there are four values. */
    ProfileBaseline(Shape shape) {
        seasonSteps = shape.seasonSteps();
        values = new double[shape.stepMillis() == Durations.DAY ? DAYS / 7 : DAYS];
        history = new History(shape.horizon() + (values.length + 1) * seasonSteps);
    }

    void add(float actual) {
        history.add(actual);
    }

    /** Becomes the forecast that was issued so many steps before the last. Rising calls from 1 share the work. */
    void recall(int ahead) {
        if ((ahead - 1) % seasonSteps != 0) {
            return;
        }
        count = 0;
        for (int season = 0; season < values.length; season++) {
            values[count] = history.held(ahead - 1 + (season + 1) * seasonSteps);
            count += Double.isNaN(values[count]) ? 0 : 1;
        }
        Arrays.sort(values, 0, count);
    }

    /** Until a day has passed it is the last value that was known. */
    double mean(int ahead) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[i];
        }
        return count == 0 ? history.held(ahead) : sum / count;
    }

    double quantile(int ahead, double level) {
        if (count < 2) {
            return mean(ahead);
        }
        double place = (count - 1) * level;
        int below = (int) place;
        return values[below] + (place - below) * (values[below + 1] - values[below]);
    }
}
