package limbic.firmware.forecast.model;

import java.util.List;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * What a forecaster sees and must answer.
 *
 * @param targets signals that are forecast
 * @param inputs other signals, known up to the present
 * @param known signals that are known ahead
 * @param horizon how many steps ahead
 * @param calendar null where steps have no date
 * @param quantiles the levels wanted, rising
 */
public record Shape(
        int targets,
        int inputs,
        int known,
        int horizon,
        long stepMillis,
        @Nullable LocalCalendar calendar,
        List<Double> quantiles) {
    public static final int LONGEST_HORIZON = 1000;
    public static final int MOST_SIGNALS = 64;
    public static final int MOST_QUANTILES = 19;

    public int signals() {
        return targets + inputs + known;
    }

    /** Steps after which the signal may be expected to repeat: a day, or a week of daily steps. 0 if there is none. */
    public int seasonSteps() {
        if (calendar == null || stepMillis < Durations.MINUTE || Durations.DAY % stepMillis != 0) {
            return 0;
        }
        return stepMillis == Durations.DAY ? 7 : (int) (Durations.DAY / stepMillis);
    }
}
