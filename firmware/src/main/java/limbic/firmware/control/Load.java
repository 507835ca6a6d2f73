package limbic.firmware.control;

import java.util.List;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.energy.EnergyTariff;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** A {@link LoadSpec} at work: it keeps its day's account, and decides whether to run now. */
public final class Load {
    /** No price or cloud switches it sooner than this after the last time. */
    private static final long DWELL_MILLIS = 5 * Durations.MINUTE;

    /** It runs on until a later time is cheaper by this share of the import price, which spares its relay. */
    private static final double LOYALTY = 0.03;

    private static final double IDLE_SHARE = 0.1;

    /** Once on, it stays on surplus while that covers this share of it. */
    private static final double LEAST_COVER = 0.8;

    /**
     * A sensor that is stuck must not keep it on for good, so these bound what a minimum and a surplus add to a day.
     */
    private static final long MOST_FOR_MINIMUM_NANOS = 8 * Durations.HOUR * Durations.NANOS_PER_MILLI;

    private static final long MOST_FOR_SURPLUS_NANOS = 16 * Durations.HOUR * Durations.NANOS_PER_MILLI;

    /** After a start, for its sensor to say that it is full. */
    private static final long FIRST_READING_NANOS = 3 * Durations.MINUTE * Durations.NANOS_PER_MILLI;

    final LoadDay day;
    final Relay relay;
    private final LoadSpec spec;
    private final LoadPlan plan;
    private final Prospect prospect;
    private final LocalCalendar calendar;
    private final LevelWatch level;
    private final @Nullable Sensor need;
    private final @Nullable Sensor draws;
    private final double meterUnitsPerDrawn;
    private Motive motive = Motive.STARTING;
    private Motive wish = Motive.STARTING;
    private boolean late;
    private boolean changed = true;
    private long upNanos;
    private long sinceSwitchingMillis = DWELL_MILLIS;
    private long switchedNanos = Long.MIN_VALUE;

    Load(LoadSpec spec, Prospect prospect, Trigger.Sources sources, Relay relay, double meterWatts) {
        this.spec = spec;
        this.prospect = prospect;
        this.relay = relay;
        calendar = sources.calendar();
        day = new LoadDay(spec, calendar);
        plan = new LoadPlan(spec, prospect, relay.spec().leastOffMillis());
        List<Sensor> sensors = sources.sensors();
        level = new LevelWatch(spec.level(), sensors);
        need = spec.need().sensor().isPresent()
                ? sensors.get(spec.need().sensor().getAsInt())
                : null;
        draws = spec.draws().isPresent() ? sensors.get(spec.draws().getAsInt()) : null;
        meterUnitsPerDrawn = draws == null ? 0 : draws.spec().wattsPerUnit() / meterWatts;
    }

    /** Books the time since the last cycle. Returns whether its plan is out of date. */
    boolean account(Moment now, long nowMillis, long cycleNanos) {
        day.boost.update(now);
        upNanos += cycleNanos;
        // A car that is away has had nothing. A heater whose thermostat has opened has had enough.
        if (relay.isClosed() && !(need != null && measured() < IDLE_SHARE * spec.power())) {
            day.count(nowMillis - cycleNanos / Durations.NANOS_PER_MILLI, cycleNanos, motive);
        }
        if (relay.on() && !relay.isClosed()) {
            day.countUnconfirmed(nowMillis, cycleNanos, motive);
        }
        day.today.openMillis = level.full ? 0 : day.neededMillis();
        boolean wasFull = level.full;
        level.update();
        // A tank that is still hot from yesterday has not had today's share, but one that it has heated has.
        day.today.filled |= level.full && !wasFull && relay.isClosed() && need == null;
        boolean turned = day.turnTo(nowMillis);
        late &= !turned && day.neededMillis() > 0;
        boolean asked = need != null && day.ask(need.bestValue() * spec.need().millisPerUnit());
        boolean outdated = changed || turned || asked;
        changed = false;
        return outdated;
    }

    /** What its own sensor says that it draws, or NaN. */
    double measured() {
        return draws == null ? Double.NaN : meterUnitsPerDrawn * draws.bestValue();
    }

    /** What it takes from the loads after it. One whose thermostat has opened takes nothing. */
    double claim() {
        if (!wish.runs() && !relay.isClosed()) {
            return 0;
        }
        boolean settled = relay.isClosed() && sinceSwitchingMillis >= DWELL_MILLIS;
        return settled && !Double.isNaN(measured()) ? measured() : spec.power();
    }

    void replan(long nowMillis, double net) {
        plan.make(nowMillis, day, spec.deadlineAfter(day.today.deadlineMillis, calendar), priceNow(net), isPressed());
    }

    /** Whether it has had to start, or has begun its piece. It then runs until it is done. */
    boolean isPressed() {
        return day.neededMillis() > 0 && (late || (spec.need().inOnePiece() && day.hasBegun()));
    }

    /** For how long another load may be given its room, without harm to its need. */
    long patienceMillis() {
        return day.neededMillis() == 0 ? Long.MAX_VALUE : isPressed() ? 0 : plan.slackMillis(day.neededMillis());
    }

    private double priceNow(double net) {
        return prospect.basis() == Basis.FORECAST
                ? EnergyTariff.priceOfLoad(spec.power(), net, prospect.importPrices[0], prospect.exportPrices[0])
                : Double.NaN;
    }

    /**
     * Finds what it would like to do now.
     *
     * @param net the house's power with the loads before it, or NaN
     * @param inDoubt whether something that the plan needs has only just gone missing, so that little should change
     */
    void consider(Moment now, long nowMillis, double net, boolean inDoubt) {
        sinceSwitchingMillis = switchedNanos == Long.MIN_VALUE
                ? DWELL_MILLIS
                : (now.nanos() - switchedNanos) / Durations.NANOS_PER_MILLI;
        wish = ordered();
        if (wish == Motive.WAITING) {
            wish = planned(nowMillis, net, inDoubt);
        }
    }

    Motive wish() {
        return wish;
    }

    /** It has its wish, if there is {@code room} under the cap. */
    void decide(Moment now, boolean room) {
        boolean justStopped = motive == Motive.NO_ROOM && sinceSwitchingMillis < DWELL_MILLIS;
        Motive next = wish.runs() && (!room || justStopped) ? Motive.NO_ROOM : wish;
        if (next.runs() != motive.runs()) {
            switchedNanos = now.nanos();
            sinceSwitchingMillis = 0;
            changed = true;
        }
        motive = next;
        relay.wish(motive.runs());
    }

    /** What goes before any plan, or else {@code WAITING}. */
    private Motive ordered() {
        if (level.full || (level.waits() && upNanos < FIRST_READING_NANOS)) {
            return level.full ? Motive.FULL : Motive.STARTING;
        }
        if (!day.boost.isOver()) {
            return Motive.BOOST;
        }
        if (level.low && day.today.minimumNanos < MOST_FOR_MINIMUM_NANOS) {
            return Motive.MINIMUM;
        }
        return day.today.skipped ? Motive.SKIPPED : Motive.WAITING;
    }

    private Motive planned(long nowMillis, double net, boolean inDoubt) {
        long neededMillis = day.neededMillis();
        long leastMillis = motive.runs() ? 1 : Math.max(1, relay.spec().leastOnMillis());
        boolean allowed = spec.mayRunAt(nowMillis) && spec.mayRunAt(nowMillis + leastMillis - 1);
        Motive forTheNeed =
                neededMillis == 0 ? idle() : allowed ? needed(nowMillis, neededMillis, net, inDoubt) : Motive.WAITING;
        return !forTheNeed.runs() && allowed && takesSurplus(net, inDoubt) ? Motive.SURPLUS : forTheNeed;
    }

    private Motive idle() {
        if (day.lacksItsNeed()) {
            return Motive.NEED_UNKNOWN;
        }
        return spec.need().millis() == 0 && need == null ? Motive.NO_SURPLUS : Motive.DONE;
    }

    private Motive needed(long nowMillis, long neededMillis, double net, boolean inDoubt) {
        if (spec.need().inOnePiece() && day.hasBegun()) {
            return Motive.PIECE;
        }
        double waiting = plan.priceOfWaiting(neededMillis);
        // What is missing after a start may come, and make time.
        if (!late && !inDoubt && waiting == Double.POSITIVE_INFINITY) {
            late = true;
            changed = true;
        }
        if (late || waiting == Double.POSITIVE_INFINITY) {
            return Motive.DEADLINE;
        }
        if (inDoubt || sinceSwitchingMillis < DWELL_MILLIS) {
            return motive.isChosen() || motive == Motive.STARTING ? motive : Motive.WAITING;
        }
        return isWorthRunning(nowMillis, neededMillis, net, waiting) ? chosenFor(net) : Motive.WAITING;
    }

    private Motive chosenFor(double net) {
        if (prospect.basis() != Basis.FORECAST) {
            return Motive.YESTERDAY;
        }
        return net < -spec.power() / 2 ? Motive.SUN : Motive.PRICE;
    }

    /** A stop lasts for its least time and a start for its own, so each is judged by the prices over that time. */
    private boolean isWorthRunning(long nowMillis, long neededMillis, double net, double waiting) {
        long leastOnMillis = Math.max(DWELL_MILLIS, relay.spec().leastOnMillis());
        if (!motive.runs() || spec.need().inOnePiece()) {
            long millis = spec.need().inOnePiece() ? neededMillis : leastOnMillis;
            return plan.priceOfRunning(nowMillis, millis, priceNow(net)) <= waiting
                    && fitsInOnePiece(nowMillis, neededMillis);
        }
        double loyalty = prospect.basis() == Basis.FORECAST ? LOYALTY * Math.abs(prospect.importPrices[0]) : 0;
        return neededMillis <= leastOnMillis
                || plan.priceOfRunning(nowMillis, DWELL_MILLIS, priceNow(net)) <= waiting + loyalty;
    }

    private boolean fitsInOnePiece(long nowMillis, long neededMillis) {
        return !spec.need().inOnePiece() || spec.mayRunAt(nowMillis + neededMillis - 1);
    }

    private boolean takesSurplus(double net, boolean inDoubt) {
        if (level.blind
                || day.today.surplusNanos >= MOST_FOR_SURPLUS_NANOS
                || !(prospect.exportPrices[0] < spec.surplusPrice())) {
            return false;
        }
        if ((inDoubt && Double.isNaN(net)) || sinceSwitchingMillis < DWELL_MILLIS) {
            return motive == Motive.SURPLUS;
        }
        return -net >= spec.power() * (motive.runs() ? LEAST_COVER : 1);
    }

    /** Runs it from now for so long. No time at all ends that, and a skipping. */
    public void boost(long nowNanos, long millis) {
        day.boost.set(nowNanos, nowNanos + millis * Durations.NANOS_PER_MILLI);
        day.today.skipped &= millis > 0;
        changed = true;
    }

    /** It needs nothing more in this day. */
    public void skip(long nowNanos) {
        boost(nowNanos, 0);
        day.today.skipped = true;
    }

    public LoadSpec spec() {
        return spec;
    }

    public Prospect prospect() {
        return prospect;
    }

    public LoadPlan plan() {
        return plan;
    }

    public boolean runs() {
        return relay.isClosed();
    }

    public Motive motive() {
        return motive;
    }

    public long deadlineMillis() {
        return day.today.deadlineMillis;
    }

    public long boostMillisLeft() {
        return day.boost.leftMillis();
    }

    public boolean isSkipped() {
        return day.today.skipped;
    }

    public long runMillis() {
        return day.today.runNanos / Durations.NANOS_PER_MILLI;
    }

    public long neededMillis() {
        return day.neededMillis();
    }

    /** What it lacked when its last day ended. */
    public long missedMillis() {
        return day.former.deadlineMillis == Long.MIN_VALUE ? 0 : day.former.openMillis;
    }
}
