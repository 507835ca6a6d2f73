package limbic.firmware.store;

import limbic.firmware.text.Durations;

/** When each state file is due to be saved. One thread asks, and any may report a change. */
public final class SaveSchedule {
    private static final long DAILY_BYTES = 10_000_000;

    /** The alarms' file is looked at this often. Changes are saved at once, but on average no more often. */
    private static final long ALARMS_NANOS = Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private static final int SAVES_IN_A_BURST = 30;

    private final long learnedNanos;
    private long learnedDueNanos;
    private long alarmsDueNanos;
    private long burstFreeNanos;
    private volatile boolean alarmsChanged;

    public SaveSchedule(long learnedMillis, long nowNanos) {
        learnedNanos = learnedMillis * Durations.NANOS_PER_MILLI;
        learnedDueNanos = nowNanos + learnedNanos;
        alarmsDueNanos = nowNanos + ALARMS_NANOS;
        burstFreeNanos = nowNanos - SAVES_IN_A_BURST * ALARMS_NANOS;
    }

    /** Hourly, or less often where that would write more than 10 MB a day, which spares an SD card. */
    public static long usualMillis(long learnedBytes) {
        return (24 * learnedBytes / DAILY_BYTES + 1) * Durations.HOUR;
    }

    public void alarmsChanged() {
        alarmsChanged = true;
    }

    /** Whether what was learned is to be saved now. */
    public boolean takeLearned(long nowNanos) {
        if (nowNanos < learnedDueNanos) {
            return false;
        }
        learnedDueNanos = nowNanos + learnedNanos;
        alarmsDueNanos = nowNanos;
        return true;
    }

    /** Whether the alarms are to be saved now. */
    public boolean takeAlarms(long nowNanos) {
        if (alarmsChanged && nowNanos > burstFreeNanos) {
            burstFreeNanos = Math.max(burstFreeNanos, nowNanos - SAVES_IN_A_BURST * ALARMS_NANOS) + ALARMS_NANOS;
        } else if (nowNanos < alarmsDueNanos) {
            return false;
        }
        alarmsChanged = false;
        alarmsDueNanos = nowNanos + ALARMS_NANOS;
        return true;
    }

    /** When either is next due, unless an alarm changes. */
    public long dueNanos() {
        return Math.min(learnedDueNanos, alarmsChanged ? Math.min(alarmsDueNanos, burstFreeNanos + 1) : alarmsDueNanos);
    }
}
