package limbic.firmware.estimate;

import limbic.firmware.learn.State;
import limbic.firmware.signal.Sensor;

/**
 * Tells a new reading that equals the last from a held one, as a polled register or a historian's export repeats a lab
 * result. A signal is held if it mostly repeats, unless it moves by its resolution or rests where it has rested before.
 */
final class HeldReadings {
    private static final int AVERAGED = 100;

    /** So many changes show the resolution, if their mean is within this factor of the least. Two do, if equal. */
    private static final int TELLING_CHANGES = 8;

    private static final double RESOLVED = 1.5;

    private double last = Double.NaN;
    private double rest = Double.NaN;
    private boolean resting;
    private boolean holds;
    private int readings;
    private double repeatShare;
    private int changes;
    private double meanChange;
    private double leastChange = Double.POSITIVE_INFINITY;

    /** Of each cycle in which a sensor has a fresh value. The first after a start is of unknown age. */
    boolean isNew(Sensor sensor) {
        double change = Math.abs(sensor.value() - last);
        if (change > 0) {
            rest = resting ? last : rest;
            changes = Math.min(changes + 1, AVERAGED);
            meanChange += (change - meanChange) / changes;
            leastChange = Math.min(leastChange, change);
        }
        last = sensor.value();
        resting = change == 0;
        if (change > 0 || (resting && sensor.isNew())) {
            readings = Math.min(readings + 1, AVERAGED);
            repeatShare += ((resting ? 1 : 0) - repeatShare) / readings;
        }
        boolean quantised = changes >= TELLING_CHANGES
                ? meanChange <= RESOLVED * leastChange
                : changes >= 2 && meanChange == leastChange;
        holds = change > 0 ? repeatShare >= 0.5 && !quantised : holds;
        return change > 0 || (sensor.isNew() && (repeatShare < 0.5 || quantised || last == rest));
    }

    /** Whether it was a held signal when it last changed. A sensor that has frozen since was not. */
    boolean holds() {
        return holds;
    }

    void exchange(State state) {
        holds = state.exchange(holds);
        rest = state.exchange(rest);
        readings = state.exchange(readings);
        repeatShare = state.exchange(repeatShare);
        changes = state.exchange(changes);
        meanChange = state.exchange(meanChange);
        leastChange = state.exchange(leastChange);
    }
}
