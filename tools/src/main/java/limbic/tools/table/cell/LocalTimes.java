package limbic.tools.table.cell;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * Turns local times into instants. In the hour that a clock change repeats, the order of the rows tells which pass it
 * is.
 */
public final class LocalTimes {
    private final ZoneRules rules;
    private final boolean ends;
    private long previousMillis = Long.MIN_VALUE;
    private boolean newestFirst;

    /** Of times that are {@code ends}, the one at which the clocks go back may be written by either clock. */
    public LocalTimes(ZoneId zone, boolean ends) {
        this.ends = ends;
        rules = zone.getRules();
    }

    public long epochMillis(LocalDateTime local, @Nullable ZoneOffset written) {
        if (written != null) {
            return local.toInstant(written).toEpochMilli();
        }
        long millis = local.toInstant(rules.getOffset(local)).toEpochMilli();
        ZoneOffsetTransition change = rules.getTransition(local);
        change = change == null && ends ? rules.getTransition(local.minusNanos(1)) : change;
        if (change != null && change.isOverlap()) {
            millis = local.toInstant(change.getOffsetBefore()).toEpochMilli();
            long secondPass = local.toInstant(change.getOffsetAfter()).toEpochMilli();
            boolean near = previousMillis != Long.MIN_VALUE && Math.abs(previousMillis - millis) < Durations.DAY;
            boolean second = newestFirst ? secondPass < previousMillis : near && millis <= previousMillis;
            millis = second ? secondPass : millis;
        } else if (previousMillis != Long.MIN_VALUE && millis != previousMillis) {
            newestFirst = millis < previousMillis;
        }
        previousMillis = millis;
        return millis;
    }
}
