package limbic.firmware.anomaly;

import java.util.Arrays;
import limbic.firmware.learn.State;

/**
 * What a sensor's hourly mean has been at each hour of the week, so that a working day's load on a Sunday shows. Any
 * day may be like a Sunday, since it may be a holiday, and any hour like its neighbours.
 */
final class WeeklyShape {
    private static final int HOURS = 168;
    private static final int SUNDAY = 6 * 24;

    /** The share by which an hour's extremes close in on each new value, and the record fades in a week. */
    private static final float FADING = 0.125f;

    /** The edge lies so many deviations of all hours out, if that is so many times the record. */
    private static final double RECORD_MARGIN = 2.5;

    private static final double LEAST_DEVIATIONS = 1.5;

    private final float[] lows = new float[HOURS];
    private final float[] highs = new float[HOURS];
    private int hour = -1;
    private double sum;
    private long count;
    private boolean faulty;
    private double record;
    private int comparedHours;
    private double lastDeparture;

    /** Of the hour in progress. They follow from the rest. */
    private double low = Double.NaN;

    private double high = Double.NaN;
    private double lowOfAll;
    private double highOfAll;
    private double perEdge;
    private boolean prepared;

    WeeklyShape() {
        forget();
    }

    /** Returns the score. A departure counts once the last hour's mean has shown it too. */
    double step(double value, double hourOfWeek, double abnormal) {
        if ((int) hourOfWeek != hour) {
            endHour(abnormal);
            lastDeparture = (int) hourOfWeek == (hour + 1) % HOURS ? lastDeparture : 0;
            hour = (int) hourOfWeek;
            prepared = false;
        }
        if (!prepared) {
            prepare();
        }
        sum += value;
        count++;
        double departure = departure(value);
        // What no day has at this hour is for the sensor's own watch to judge.
        boolean onSomeDay = Math.max(value - highOfAll, lowOfAll - value) < Math.abs(departure) / 2;
        return onSomeDay && departure * lastDeparture > 0
                ? Math.min(Math.abs(departure), Math.abs(lastDeparture)) * perEdge
                : 0;
    }

    /** The sample was abnormal by another standard, so its hour is not learned. */
    void withhold() {
        faulty = true;
    }

    private double departure(double value) {
        return value > high ? value - high : value < low ? value - low : 0;
    }

    private void endHour(double abnormal) {
        if (!prepared && hour >= 0) {
            prepare();
        }
        float mean = (float) (sum / (double) count);
        lastDeparture = departure(mean);
        if (count > 0 && !faulty && Math.abs(lastDeparture) * perEdge < abnormal) {
            boolean first = Float.isNaN(lows[hour]);
            lows[hour] = first ? mean : Math.min(mean, lows[hour] + FADING * (mean - lows[hour]));
            highs[hour] = first ? mean : Math.max(mean, highs[hour] + FADING * (mean - highs[hour]));
            record = Math.max(record * (1 - FADING / HOURS) + Float.MIN_NORMAL, Math.abs(lastDeparture));
            comparedHours = Math.min(comparedHours + (first ? 0 : 1), HOURS);
        }
        sum = 0;
        count = 0;
        faulty = false;
    }

    private void prepare() {
        prepared = true;
        low = lows[hour];
        high = highs[hour];
        for (int near = -1; near <= 1; near++) {
            include((hour + near + HOURS) % HOURS);
            include((SUNDAY + hour % 24 + near) % HOURS);
        }
        lowOfAll = low;
        highOfAll = high;
        for (int other = hour % 24; other < HOURS; other += 24) {
            lowOfAll = lows[other] < lowOfAll ? lows[other] : lowOfAll;
            highOfAll = highs[other] > highOfAll ? highs[other] : highOfAll;
        }
        double mean = 0;
        double squares = 0;
        int known = 0;
        for (int each = 0; each < HOURS; each++) {
            if (!Float.isNaN(lows[each])) {
                double middle = (lows[each] + highs[each]) / 2;
                double step = middle - mean;
                mean += step / ++known;
                squares += step * (middle - mean);
            }
        }
        double deviation = Math.sqrt(squares / known);
        // Only a sensor that the week explains is held to it. Any other has the edges of its own watch.
        boolean rhythmic = comparedHours == HOURS && RECORD_MARGIN * record < LEAST_DEVIATIONS * deviation;
        perEdge = rhythmic ? 1 / (LEAST_DEVIATIONS * deviation) : 0;
    }

    private void include(int other) {
        low = lows[other] < low ? lows[other] : low;
        high = highs[other] > high ? highs[other] : high;
    }

    /** The nearest value that this hour has had. */
    double usual(double value) {
        return value - departure(value);
    }

    void forget() {
        Arrays.fill(lows, Float.NaN);
        Arrays.fill(highs, Float.NaN);
        record = 0;
        comparedHours = 0;
        lastDeparture = 0;
        prepared = false;
    }

    void exchange(State state) {
        state.exchange(lows);
        state.exchange(highs);
        hour = state.exchange(hour);
        sum = state.exchange(sum);
        count = state.exchange(count);
        faulty = state.exchange(faulty);
        record = state.exchange(record);
        comparedHours = state.exchange(comparedHours);
        lastDeparture = state.exchange(lastDeparture);
    }
}
