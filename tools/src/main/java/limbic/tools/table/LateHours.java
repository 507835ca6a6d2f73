package limbic.tools.table;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import limbic.firmware.text.Durations;
import limbic.tools.table.cell.Dates;
import limbic.tools.table.text.Row;

/** Finds the times after midnight that are listed under the day before, as in a gas day from 06:00 to 06:00. */
final class LateHours {
    private final TimeColumn time;
    private String date = "";
    private long openingMillis;
    private long lastMillis;
    private boolean late;

    private LateHours(TimeColumn time) {
        this.time = time;
    }

    /** Empty unless two days do so. A single one may be a short series, followed by a whole one. */
    static Optional<LateHours> of(TimeColumn time) {
        if (time.clock() < 0) {
            return Optional.empty();
        }
        LateHours trial = new LateHours(time);
        Set<String> days = new HashSet<>();
        for (Row row : time.table().sample()) {
            if (trial.isLate(row)) {
                days.add(trial.date);
            }
        }
        return days.size() < 2 ? Optional.empty() : Optional.of(new LateHours(time));
    }

    /** For each row, in the file's order. */
    boolean isLate(Row row) {
        long clockMillis = Dates.clockMillis(row.cell(time.clock()));
        if (!row.cell(time.date()).equals(date)) {
            date = row.cell(time.date());
            openingMillis = clockMillis;
            late = false;
        } else {
            late = clockMillis < openingMillis && (late || lastMillis - clockMillis > 22 * Durations.HOUR);
        }
        lastMillis = clockMillis;
        return late;
    }
}
