package limbic.tools.table.cell;

import java.time.LocalDateTime;
import java.util.LongSummaryStatistics;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/** Settles whether 01/02/2024 is in February or January, from every date in the file. */
public final class DayOrder {
    private final String fileName;
    private final LongSummaryStatistics dayFirstDays = new LongSummaryStatistics();
    private final LongSummaryStatistics monthFirstDays = new LongSummaryStatistics();
    private @Nullable Boolean settled;
    private boolean timesOfDay;
    private String example = "";

    public DayOrder(String fileName, @Nullable Boolean given) {
        this.fileName = fileName;
        settled = given;
    }

    public boolean isSettled() {
        return settled != null;
    }

    public void see(Stamp stamp, long line, String cell) {
        LocalDateTime dayFirst = stamp.local(true);
        LocalDateTime monthFirst = stamp.local(false);
        if (settled != null || (dayFirst == null && monthFirst == null)) {
            return;
        }
        if (!stamp.ambiguous() || dayFirst == null || monthFirst == null) {
            settled = dayFirst != null;
            return;
        }
        dayFirstDays.accept(dayFirst.toLocalDate().toEpochDay());
        monthFirstDays.accept(monthFirst.toLocalDate().toEpochDay());
        timesOfDay |= stamp.clockMillis() > 0;
        if (example.isEmpty() && !dayFirst.equals(monthFirst)) {
            example = "line " + line + ": " + Words.quote(cell);
        }
    }

    public boolean dayFirst() {
        if (settled != null || example.isEmpty()) {
            return settled == null || settled;
        }
        long dayFirstSpan = dayFirstDays.getMax() - dayFirstDays.getMin();
        long monthFirstSpan = monthFirstDays.getMax() - monthFirstDays.getMin();
        // Readings through the day come on days in a row, not on the first of each month.
        if (timesOfDay && 10 * Math.min(dayFirstSpan, monthFirstSpan) < Math.max(dayFirstSpan, monthFirstSpan)) {
            return dayFirstSpan < monthFirstSpan;
        }
        throw new InputException(
                fileName + ", " + example + " could have the day or the month first: give --date-order dmy or mdy");
    }
}
