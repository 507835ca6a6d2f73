package limbic.firmware.alarm;

import java.util.List;
import limbic.firmware.learn.State;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;

/** One alarm's state machine. Delays run on monotonic time. Only the loop thread calls it. */
public final class Alarm {
    /** A state is stored as its place here, so new ones go last. */
    private static final List<AlarmState> STORED_STATES = List.of(
            AlarmState.NORMAL,
            AlarmState.UNACKNOWLEDGED,
            AlarmState.ACKNOWLEDGED,
            AlarmState.RETURNED,
            AlarmState.LATCHED,
            AlarmState.SHELVED);

    private static final long NOT_PENDING = Long.MIN_VALUE;

    private final AlarmSpec spec;
    private final Condition condition;
    private final Finding finding = new Finding();
    private AlarmState state = AlarmState.NORMAL;
    private Verdict verdict = Verdict.WAITING;
    private boolean active;
    private long pendingSinceNanos = NOT_PENDING;
    private long nowNanos;
    private long shelvedUntilNanos;
    private boolean newlyShelved;

    public Alarm(AlarmSpec spec, Condition condition) {
        this.spec = spec;
        this.condition = condition;
    }

    public void update(Moment now) {
        nowNanos = now.nanos();
        verdict = condition.evaluate(now, active, finding);
        applyDelays();
        state = next();
    }

    /** Without a judgement the alarm stays as it is: a failed sensor neither raises nor clears it. */
    private void applyDelays() {
        if (verdict != (active ? Verdict.CLEAR : Verdict.MET)) {
            pendingSinceNanos = NOT_PENDING;
            return;
        }
        if (pendingSinceNanos == NOT_PENDING) {
            pendingSinceNanos = nowNanos;
        }
        long delayMillis = active ? spec.offDelayMillis() : spec.onDelayMillis();
        if (nowNanos - pendingSinceNanos >= delayMillis * Durations.NANOS_PER_MILLI) {
            active = !active;
            pendingSinceNanos = NOT_PENDING;
        }
    }

    private AlarmState next() {
        if (state == AlarmState.SHELVED && nowNanos < shelvedUntilNanos) {
            return state;
        }
        if (active) {
            return state == AlarmState.ACKNOWLEDGED ? state : AlarmState.UNACKNOWLEDGED;
        }
        if (state == AlarmState.UNACKNOWLEDGED) {
            return spec.latches() ? AlarmState.LATCHED : AlarmState.RETURNED;
        }
        return state == AlarmState.RETURNED || state == AlarmState.LATCHED ? state : AlarmState.NORMAL;
    }

    public void acknowledge() {
        if (state == AlarmState.UNACKNOWLEDGED) {
            state = AlarmState.ACKNOWLEDGED;
        } else if (state == AlarmState.RETURNED || state == AlarmState.LATCHED) {
            state = AlarmState.NORMAL;
        }
    }

    /** Silences it until then. A time that has passed puts a shelved alarm back in service. */
    public void shelve(long fromNanos, long untilNanos) {
        if (untilNanos > fromNanos || state == AlarmState.SHELVED) {
            nowNanos = Math.max(nowNanos, fromNanos);
            shelvedUntilNanos = untilNanos;
            state = AlarmState.SHELVED;
            state = next();
            newlyShelved = true;
        }
    }

    /** Whether it was shelved since the last call, which is news even if it was shelved before. */
    public boolean takeShelving() {
        boolean was = newlyShelved;
        newlyShelved = false;
        return was;
    }

    public boolean raised() {
        return state.isRaised();
    }

    public Demand demand() {
        if (raised()) {
            return spec.blinks() && state != AlarmState.ACKNOWLEDGED ? Demand.BLINK : Demand.ON;
        }
        if (state == AlarmState.SHELVED) {
            return Demand.OFF;
        }
        if (verdict == Verdict.BLIND) {
            return spec.whenBlind();
        }
        // An output that starts on must not drop out while a fault that is still there is being confirmed.
        return verdict == Verdict.WAITING || verdict == Verdict.MET ? Demand.HOLD : Demand.OFF;
    }

    public AlarmSpec spec() {
        return spec;
    }

    public AlarmState state() {
        return state;
    }

    public Verdict verdict() {
        return verdict;
    }

    public Finding finding() {
        return finding;
    }

    public Condition condition() {
        return condition;
    }

    public long shelvedMillisLeft() {
        return state == AlarmState.SHELVED ? Math.max(0, shelvedUntilNanos - nowNanos) / Durations.NANOS_PER_MILLI : 0;
    }

    /** Exchanges the state that operators see. Time on the shelf does not pass while the board is off. */
    public void exchange(State stored) {
        long leftMillis = shelvedMillisLeft();
        state = STORED_STATES.get(stored.exchange(STORED_STATES.indexOf(state)));
        active = stored.exchange(active);
        shelvedUntilNanos += (stored.exchange(leftMillis) - leftMillis) * Durations.NANOS_PER_MILLI;
    }
}
