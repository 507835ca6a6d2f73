package limbic.firmware.loop;

import java.util.List;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.estimate.Estimate;
import limbic.firmware.estimate.Estimated;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;

/**
 * Keeps an estimate from learning a fault. It counts the alarms on its inputs, its targets, its residuals, and what is
 * computed from the last two. One on the estimate itself does not count, since only learning can correct that.
 */
final class LearningGuard {
    /** For each alarm. */
    final boolean[] watchesOwn;

    private final Estimate estimate;
    private final Alarm[] alarms;
    private final Sensor[] sensors;
    private final boolean[] isTarget;
    private final boolean[] isOwn;

    LearningGuard(Estimate estimate, List<Sensor> all, List<Alarm> allAlarms) {
        this.estimate = estimate;
        alarms = allAlarms.toArray(Alarm[]::new);
        sensors = all.toArray(Sensor[]::new);
        isTarget = new boolean[sensors.length];
        estimate.spec().targets().forEach(target -> isTarget[target] = true);
        isOwn = isTarget.clone();
        for (int s = 0; s < sensors.length; s++) {
            SensorSpec sensor = sensors[s].spec();
            isOwn[s] |= sensor.derivation() instanceof Estimated which
                    ? which.isResidual() && which.spec().equals(estimate.spec())
                    : sensor.inputs().stream().anyMatch(input -> isOwn[input]);
        }
        estimate.spec().inputs().forEach(input -> isOwn[input] = true);
        watchesOwn = new boolean[alarms.length];
        for (int a = 0; a < alarms.length; a++) {
            watchesOwn[a] = alarms[a].spec().trigger().watched().stream().anyMatch(sensor -> isOwn[sensor]);
        }
    }

    /** After the alarms have judged this cycle. */
    void learn() {
        boolean alarmed = false;
        for (int a = 0; a < alarms.length; a++) {
            alarmed |= isHeldBy(a);
        }
        estimate.learn(alarmed);
    }

    /** That a target has failed says nothing against the inputs, of which a late reading may yet tell. */
    private boolean isHeldBy(int alarm) {
        if (!alarms[alarm].stands() && alarms[alarm].verdict() != Verdict.MET) {
            return false;
        }
        int blamed = alarms[alarm].finding().sensor();
        return watchesOwn[alarm]
                || (isOwn[blamed]
                        && !(isTarget[blamed] && sensors[blamed].health().failed()));
    }

    void acceptAsNormal(int alarm) {
        if (isHeldBy(alarm)) {
            estimate.acceptAsNormal();
        }
    }
}
