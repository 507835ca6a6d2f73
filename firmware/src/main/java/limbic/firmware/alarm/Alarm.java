package limbic.firmware.alarm;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.learn.State;
import limbic.firmware.signal.Countdown;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.state.Part;
import limbic.firmware.state.Persistent;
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

    private static final long NEVER = Long.MIN_VALUE;

    private final AlarmSpec spec;
    private final Condition condition;
    private final Arming.Interlock interlock;
    private final Finding finding = new Finding();
    private final Finding afterExcursion = new Finding();
    private final Countdown shelf = new Countdown();
    private final Delays delays = new Delays();
    private AlarmState state = AlarmState.NORMAL;
    private Verdict verdict = Verdict.WAITING;
    private boolean active;
    private long lastNanos = NEVER;

    /** Whether the last sample itself met the condition. */
    private boolean sampled;

    /** Whether it stands only for something that was over by the last sample. */
    private boolean passed;

    private long announcements;
    private boolean news;

    /** Until it first comes to a conclusion. */
    private boolean starting = true;

    public Alarm(AlarmSpec spec, Condition condition, List<Sensor> sensors) {
        this.spec = spec;
        this.condition = condition;
        interlock = spec.arming().start(sensors);
    }

    /**
     * Before a cycle. What came and went between two samples has stood for one, and the next such is a new event.
     * Returns whether one has ended.
     */
    public boolean endExcursion() {
        if (!passed) {
            return false;
        }
        passed = false;
        active = false;
        finding.copy(afterExcursion);
        state = next();
        return true;
    }

    public void update(Moment now) {
        news |= shelf.update(now);
        long cycleNanos = lastNanos == NEVER ? 0 : now.nanos() - lastNanos;
        lastNanos = now.nanos();
        boolean wasArmed = isArmed();
        verdict = judge(now);
        active &= verdict != Verdict.LEARNING;
        boolean stood = active;
        boolean accountedFor = stood && sampled;
        sampled = verdict == Verdict.MET;
        long neededNanos = stood ? 0 : spec.onDelayMillis() * Durations.NANOS_PER_MILLI;
        // What came and went since the last sample may have done so before it was disarmed.
        boolean watched = wasArmed || isArmed();
        if (!sampled && !accountedFor && watched && condition.wasMetBetweenSamples(neededNanos, stood, finding)) {
            passed = spec.offDelayMillis() == 0 && condition.evaluate(now, true, afterExcursion) == Verdict.CLEAR;
            verdict = Verdict.MET;
            active = true;
        }
        applyDelays(cycleNanos);
        announce(cycleNanos, stood);
        state = next();
        starting &= !active && state != AlarmState.SHELVED && isUndecided();
    }

    /** At a stop, which may come before the sample that would have shown what came and went. */
    public void judgeExcursions() {
        long neededNanos = spec.onDelayMillis() * Durations.NANOS_PER_MILLI;
        if (!active && isArmed() && condition.wasMetBetweenSamples(neededNanos, false, finding)) {
            active = true;
            announce(0, false);
            state = next();
        }
    }

    /** The condition goes on learning and measuring while the alarm is not armed. */
    private Verdict judge(Moment now) {
        interlock.update(now);
        Verdict found = condition.evaluate(now, active, finding);
        if (interlock.disarms) {
            return Verdict.CLEAR;
        }
        return interlock.waits && found == Verdict.MET ? Verdict.WAITING : found;
    }

    /** Whether its {@code during} and its {@code while} let it be raised. */
    public boolean isArmed() {
        return !interlock.disarms && !interlock.waits;
    }

    /** Without a judgement the alarm and its delay stay as they are: a failed sensor neither raises nor clears it. */
    private void applyDelays(long cycleNanos) {
        if (active || verdict == Verdict.CLEAR || condition.wasInterrupted(cycleNanos)) {
            delays.on.reset();
        }
        if (!active || verdict == Verdict.MET) {
            delays.off.reset();
        }
        if (!active && verdict == Verdict.MET) {
            active = delays.on.hold(cycleNanos, spec.onDelayMillis());
        } else if (active && verdict == Verdict.CLEAR) {
            active = !delays.off.hold(cycleNanos, spec.offDelayMillis());
        }
    }

    /** A further fault must outlast the same delay, and then asks to be acknowledged anew. */
    private void announce(long cycleNanos, boolean stood) {
        boolean seen = stood && isArmed() && condition.hasAFurtherFault();
        if (!stood || (!seen && verdict.isKnown())) {
            delays.further.reset();
        }
        boolean further = seen && delays.further.hold(cycleNanos, spec.onDelayMillis());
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

    /** Whether it has come to no conclusion since the start. */
    public boolean isStarting() {
        return starting;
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

    /**
     * The state that operators see, and what it is in the middle of. The key of its delays says what it watches, among
     * the {@code sensors}, and what it does with the {@code output} of that name, so that it is known again under
     * another name.
     */
    public List<Part> running(String board, List<SensorSpec> sensors, String output) {
        String owner = board + "\t" + spec.name();
        String watches = spec.trigger()
                .describe(sensors.stream().map(SensorSpec::withoutUnit).toList());
        String does = output + "\t" + spec.onDelayMillis() + "\t" + spec.offDelayMillis();
        Stream<Part> own = Stream.of(
                new Part("alarm\t" + owner, this), new Part("delays\t" + owner + "\n" + watches + "\n" + does, delays));
        return Stream.concat(own, condition.running(owner).stream()).toList();
    }

    /** A latch may pass to an alarm that is only like the one that had it, but a silence must not. */
    @Override
    public void doubt() {
        if (state == AlarmState.SHELVED || state == AlarmState.ACKNOWLEDGED) {
            state = active ? AlarmState.UNACKNOWLEDGED : AlarmState.NORMAL;
        }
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
