package limbic.firmware.signal;

/** Numbers the steps. They are evenly spaced in real time, and aligned to midnight in local winter time. */
public record StepGrid(long stepMillis, long offsetMillis) {
    public static StepGrid of(long stepMillis, LocalCalendar calendar) {
        return new StepGrid(stepMillis, calendar.standardOffsetMillis());
    }

    public long index(long epochMillis) {
        return Math.floorDiv(epochMillis + offsetMillis, stepMillis);
    }

    public long startMillis(long index) {
        return index * stepMillis - offsetMillis;
    }
}
