package limbic.tools.series;

import java.time.Instant;
import java.util.Optional;
import limbic.firmware.text.Durations;

/** Notices that evenly spaced rows go on at another spacing, as when a meter is replaced. */
final class Intervals {
    /** So many equal gaps in a row are no chance. */
    private static final int STEADY = 20;

    private long gapMillis;
    private long sinceMillis;
    private int run;
    private long firstGapMillis;
    private String change = "";

    void add(long fromMillis, long toMillis) {
        if (toMillis == fromMillis) {
            return;
        }
        if (toMillis - fromMillis != gapMillis) {
            gapMillis = toMillis - fromMillis;
            sinceMillis = fromMillis;
            run = 0;
        }
        if (++run == STEADY && firstGapMillis == 0) {
            firstGapMillis = gapMillis;
        } else if (run == STEADY && gapMillis != firstGapMillis && change.isEmpty() && gapMillis >= Durations.MINUTE) {
            change = "Warning: the rows are " + Durations.format(firstGapMillis) + " apart, and from "
                    + Instant.ofEpochMilli(sinceMillis) + " they are " + Durations.format(gapMillis)
                    + " apart. If each is an amount, such as kWh, the two parts cannot be compared: keep one.";
        }
    }

    Optional<String> change() {
        return change.isEmpty() ? Optional.empty() : Optional.of(change);
    }
}
