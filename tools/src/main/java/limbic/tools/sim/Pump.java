package limbic.tools.sim;

import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;

/** A water pump that runs day and night, a little harder by day. A clog lowers the flow and raises all else. */
public final class Pump {
    private static final int DEMAND = 20;
    private static final int AMBIENT = 21;
    private static final int NOISE = 22;
    private static final long CLOGGING_MILLIS = 6 * Durations.HOUR;

    private final Chance chance;
    private final LocalCalendar calendar;
    private long clogMillis = Long.MAX_VALUE;

    Pump(Chance chance, LocalCalendar calendar) {
        this.chance = chance;
        this.calendar = calendar;
    }

    /** From then on it clogs, fully in six hours. */
    public void clog(long epochMillis) {
        clogMillis = epochMillis;
    }

    double litresAMinute(long epochMillis) {
        return 120 * load(epochMillis) * (1 - 0.4 * clogged(epochMillis)) + noise(0, epochMillis, 1.2);
    }

    double bar(long epochMillis) {
        return 4.2 - 1.2 * load(epochMillis) + 1.3 * clogged(epochMillis) + noise(1, epochMillis, 0.04);
    }

    double amperes(long epochMillis) {
        return 2 + 4.5 * load(epochMillis) + 0.8 * clogged(epochMillis) + noise(2, epochMillis, 0.08);
    }

    double celsius(long epochMillis) {
        return 30
                + 22 * load(epochMillis)
                + warmth(epochMillis)
                + 9 * clogged(epochMillis)
                + noise(3, epochMillis, 0.15);
    }

    double roomCelsius(long epochMillis) {
        return 18 + warmth(epochMillis) + noise(4, epochMillis, 0.05);
    }

    private double warmth(long epochMillis) {
        return 2 * chance.drift(AMBIENT, epochMillis, 3 * Durations.DAY);
    }

    private double load(long epochMillis) {
        double days = (double) calendar.millisOfWeek(epochMillis) / Durations.DAY;
        return 1
                - 0.06 * Math.cos(2 * Math.PI * (days - 0.1))
                + 0.008 * chance.drift(DEMAND, epochMillis, 2 * Durations.HOUR);
    }

    private double clogged(long epochMillis) {
        return epochMillis < clogMillis ? 0 : Math.min(1, (double) (epochMillis - clogMillis) / CLOGGING_MILLIS);
    }

    private double noise(int sensor, long epochMillis, double deviation) {
        return deviation * chance.normal(NOISE + sensor, epochMillis);
    }
}
