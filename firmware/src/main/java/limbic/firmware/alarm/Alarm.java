package limbic.firmware.alarm;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.learn.State;
import limbic.firmware.persist.Part;
import limbic.firmware.persist.Persistent;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;

/** One alarm's state machine. Delays run on monotonic time. Only the loop thread calls it. */
public final class Alarm implements Persistent {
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
    private final Countdown shelf = new Countdown();
    private AlarmState state = AlarmState.NORMAL;
    private Verdict verdict = Verdict.WAITING;
    private boolean active;
    private long pendingSinceNanos = NOT_PENDING;
    private long furtherSinceNanos = NOT_PENDING;
    private long announcements;
    private boolean news;

    /** Until it first comes to a conclusion. */
    private boolean starting = true;

    public Alarm(AlarmSpec spec, Condition condition) {
        this.spec = spec;
        this.condition = condition;
    }

    public void update(Moment now) {
        news |= shelf.update(now);
        verdict = condition.evaluate(now, active, finding);
        if (verdict == Verdict.LEARNING) {
            active = false;
        }
        boolean stood = active;
        applyDelays(now.nanos());
        announce(now.nanos(), stood);
        state = next();
        starting &= !active && state != AlarmState.SHELVED && isUndecided();
    }

    /** Without a judgement the alarm stays as it is: a failed sensor neither raises nor clears it. */
    private void applyDelays(long nowNanos) {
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

    /** A further fault must outlast the same delay, and then asks to be acknowledged anew. */
    private void announce(long nowNanos, boolean stood) {
        if (!stood || !condition.hasAFurtherFault()) {
            furtherSinceNanos = NOT_PENDING;
        } else if (furtherSinceNanos == NOT_PENDING) {
            furtherSinceNanos = nowNanos;
        }
        boolean further = furtherSinceNanos != NOT_PENDING
                && nowNanos - furtherSinceNanos >= spec.onDelayMillis() * Durations.NANOS_PER_MILLI;
        if (further || (active && !stood)) {
            condition.announce();
            announcements++;
        }
        if (further && state != AlarmState.SHELVED) {
            state = AlarmState.UNACKNOWLEDGED;
            news = true;
        }
    }

    /** How often it has been raised since the start, for a first fault or a further one. */
    public long announcements() {
        return announcements;
    }

    /** An output that starts on must not drop out while a fault that is still there is being confirmed. */
    private boolean isUndecided() {
        if (verdict == Verdict.BLIND) {
            return spec.whenBlind() != FaultPolicy.OFF;
        }
        return verdict == Verdict.WAITING || verdict == Verdict.MET;
    }

    private AlarmState next() {
        if (state == AlarmState.SHELVED && !shelf.isOver()) {
            return state;
        }
        if (active) {
            return state == AlarmState.ACKNOWLEDGED ? state : AlarmState.UNACKNOWLEDGED;
        }
        // An edit may have taken the latch away.
        if (state == AlarmState.UNACKNOWLEDGED || state == AlarmState.LATCHED) {
            return spec.latches() ? AlarmState.LATCHED : AlarmState.RETURNED;
        }
        return state == AlarmState.RETURNED ? state : AlarmState.NORMAL;
    }

    /** This also ends one that nothing confirms. */
    public void acknowledge() {
        if (state == AlarmState.SHELVED) {
            return;
        }
        active &= verdict != Verdict.UNCONFIRMED;
        state = active ? AlarmState.ACKNOWLEDGED : AlarmState.NORMAL;
    }

    /** Silences it until then. A time that has passed puts a shelved alarm back in service. */
    public void shelve(long fromNanos, long untilNanos) {
        if (untilNanos > fromNanos || state == AlarmState.SHELVED) {
            shelf.set(fromNanos, untilNanos);
            state = AlarmState.SHELVED;
            state = next();
            news = true;
        }
    }

    /**
     * Whether its shelf was set, or it was restored or raised anew, since the last call, which is news whatever state
     * it is in now.
     */
    public boolean takeNews() {
        boolean was = news;
        news = false;
        return was;
    }

    /** Whether its condition stands, which it may also do on the shelf. */
    public boolean stands() {
        return active;
    }

    public boolean raised() {
        return state.isRaised();
    }

    /** What it asks of an output that it drives or sheds, whatever other alarms do. */
    public Reason request(int output) {
        if (raised() && spec.drives(output)) {
            return Reason.ALARM;
        }
        if (state == AlarmState.SHELVED) {
            return Reason.NONE;
        }
        if (verdict == Verdict.BLIND && spec.whenBlind() == FaultPolicy.ON) {
            return Reason.SENSOR_FAULT;
        }
        if (condition.sheds(output) && (verdict != Verdict.BLIND || spec.whenBlind() == FaultPolicy.HOLD)) {
            return Reason.SHED;
        }
        return starting ? Reason.STARTING : Reason.NONE;
    }

    boolean blinks(int output) {
        return spec.blinks() && spec.drives(output) && raised() && state != AlarmState.ACKNOWLEDGED;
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
        return shelf.leftMillis();
    }

    /** What its condition has learned. {@code board} keeps a simulated board's state from a real one. */
    public List<Part> learned(String board) {
        return condition.learned(board + "\t" + spec.name());
    }

    /** The state that operators see, and what its condition is in the middle of. */
    public List<Part> running(String board) {
        String owner = board + "\t" + spec.name();
        return Stream.concat(Stream.of(new Part("alarm\t" + owner, this)), condition.running(owner).stream())
                .toList();
    }

    /** 2 added the date at which a shelf ends. */
    @Override
    public int revision() {
        return 2;
    }

    @Override
    public void exchange(State stored, int revision) {
        AlarmState before = state;
        state = STORED_STATES.get(stored.exchange(STORED_STATES.indexOf(state)));
        news |= state != before;
        active = stored.exchange(active);
        shelf.exchange(stored, revision >= 2);
    }
}
