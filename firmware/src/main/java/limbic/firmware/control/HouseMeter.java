package limbic.firmware.control;

import java.util.Arrays;
import limbic.firmware.learn.State;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;

/** The house's net power without its planned loads. */
final class HouseMeter implements Persistent {
    /** Time constant of the value that decides, so that a kettle or a small cloud switches nothing. */
    private static final double SMOOTHING_NANOS = 60e9;

    /** A load and the meter take this long to show a switching. */
    private static final long SETTLING_NANOS = 20_000_000_000L;

    private static final long USUAL_NANOS = Durations.DAY * Durations.NANOS_PER_MILLI;
    private static final int HOURS = 24;
    private static final int NEAR_HOURS = 2;
    private static final long REMEMBERED_MILLIS = 28 * Durations.DAY;

    private final Sensor sensor;
    private final Load[] loads;

    /** For each hour of the day, when the meter last showed export. */
    private final long[] exportedMillis = new long[HOURS];

    private int closed;
    private long unsettledNanos;
    private double smoothed = Double.NaN;
    private double usualImport;
    private long importNanos;

    HouseMeter(Sensor sensor, Load[] loads) {
        this.sensor = sensor;
        this.loads = loads;
        Arrays.fill(exportedMillis, Long.MIN_VALUE);
    }

    /** The sensor has the meter's reading, and gets the loads taken off. */
    void measure(Moment now, long nowMillis, long cycleNanos) {
        double metered = sensor.value();
        double known = 0;
        double assumed = 0;
        int nowClosed = 0;
        for (int l = 0; l < loads.length; l++) {
            double measured = loads[l].measured();
            known += Double.isNaN(measured) ? 0 : measured;
            assumed += Double.isNaN(measured) && loads[l].relay.isClosed()
                    ? loads[l].spec().power()
                    : 0;
            nowClosed |= loads[l].relay.isClosed() ? 1 << l : 0;
        }
        unsettledNanos = Math.max(0, (nowClosed != closed ? SETTLING_NANOS : unsettledNanos) - cycleNanos);
        closed = nowClosed;
        if (Double.isNaN(metered)) {
            smoothed = Double.NaN;
            return;
        }
        double net =
                unsettledNanos > 0 && !Double.isNaN(smoothed) ? smoothed : less(metered - known, assumed, nowMillis);
        smoothed = Double.isNaN(smoothed) ? net : net + (smoothed - net) * Math.exp(-cycleNanos / SMOOTHING_NANOS);
        if (net > 0) {
            importNanos = Math.min(importNanos + cycleNanos, USUAL_NANOS);
            usualImport += (net - usualImport) * cycleNanos / Math.max(1.0, (double) importNanos);
        }
        sensor.update(now.nanos(), net, 0, false);
    }

    /** A heater whose thermostat has opened draws nothing, and must not pass for sunshine at an hour that has none. */
    private double less(double metered, double assumed, long nowMillis) {
        int hour = Math.floorMod(Math.floorDiv(nowMillis, Durations.HOUR), HOURS);
        if (metered < 0) {
            exportedMillis[hour] = nowMillis - Math.floorMod(nowMillis, Durations.HOUR);
        }
        boolean mayExport = false;
        for (int near = hour - NEAR_HOURS; near <= hour + NEAR_HOURS; near++) {
            mayExport |= exportedMillis[Math.floorMod(near, HOURS)] > nowMillis - REMEMBERED_MILLIS;
        }
        if (mayExport || metered >= assumed) {
            return metered - assumed;
        }
        return metered < assumed / 2 ? metered : 0;
    }

    /** Its mean over about the last day in which it has imported. */
    double usualImport() {
        return usualImport;
    }

    /** NaN while the meter has no reading. */
    double smoothed() {
        return smoothed;
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        state.exchange(exportedMillis);
        usualImport = state.exchange(usualImport);
        importNanos = state.exchange(importNanos);
    }
}
