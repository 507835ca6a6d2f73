package limbic.firmware.loop;

import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.Budget;
import limbic.firmware.state.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Decides which changes are saved at once. Each part has a budget of its own, so that one which chatters costs no other
 * its save. What is over budget goes with the next routine one.
 */
final class UrgentChanges {
    private final Budget[] sensors;
    private final Budget[] alarms;
    private final Budget[] conditions;
    private final Budget[] outputs;
    private @Nullable Checkpoint checkpoint;

    UrgentChanges(int sensorCount, int alarmCount, int outputCount) {
        sensors = budgets(sensorCount);
        alarms = budgets(alarmCount);
        conditions = budgets(alarmCount);
        outputs = budgets(outputCount);
    }

    private static Budget[] budgets(int count) {
        return Stream.generate(Budget::ofSaves).limit(count).toArray(Budget[]::new);
    }

    void saveTo(Checkpoint file) {
        checkpoint = file;
    }

    void sensor(int place, Moment now) {
        request(sensors[place], now);
    }

    /** Only an operator brings about the states that refill its budget, so the latch that follows one is never lost. */
    void alarm(int place, AlarmState state, Moment now) {
        if (state == AlarmState.NORMAL || state == AlarmState.ACKNOWLEDGED || state == AlarmState.SHELVED) {
            alarms[place].refill();
        }
        request(alarms[place], now);
    }

    void condition(int place, Moment now) {
        request(conditions[place], now);
    }

    void output(int place, Moment now) {
        request(outputs[place], now);
    }

    private void request(Budget budget, Moment now) {
        if (checkpoint != null && budget.spend(now.nanos())) {
            checkpoint.request();
        }
    }
}
