package limbic.firmware.alarm;

import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Durations;

/** Whether a machine runs, and whether it has been doing so, or not, for long enough to have settled. */
final class MachineMode {
    private final AnomalyTrigger.Mode spec;
    private final Sensor sensor;
    private boolean known;
    private boolean runs;
    private long settledNanos;

    MachineMode(AnomalyTrigger.Mode spec, Sensor sensor) {
        this.spec = spec;
        this.sensor = sensor;
    }

    /** Once a cycle. A machine may have started along with the board, or while its sensor was unseen. */
    boolean isSettled(long nowNanos) {
        if (Double.isNaN(sensor.value())) {
            known = false;
            return false;
        }
        boolean above = sensor.value() > spec.above();
        if (!known || above != runs) {
            settledNanos = nowNanos + spec.settleMillis() * Durations.NANOS_PER_MILLI;
        }
        known = true;
        runs = above;
        return nowNanos >= settledNanos;
    }

    boolean runs() {
        return runs;
    }

    /** An alarm that stands is neither confirmed nor cleared meanwhile. */
    Verdict verdictWhileUnsettled(boolean active, Finding finding) {
        if (known && active) {
            return Verdict.WAITING;
        }
        finding.set(0, spec.sensor(), Finding.NO_LEAD);
        finding.evidence().clear();
        return known ? Verdict.WAITING : Verdict.without(sensor);
    }

    String name() {
        return sensor.spec().name();
    }
}
