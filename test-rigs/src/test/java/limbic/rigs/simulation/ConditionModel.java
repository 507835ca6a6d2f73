package limbic.rigs.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Says whether the manual allows what an alarm's condition found. */
final class ConditionModel {
    /** How long a standing alarm outlives the means to judge it. */
    private static final long GRACE = 600_000;

    private final BoardModel board;
    private final int place;
    private final DemandModel demand;
    private final PeakModel peak;
    private final GuardModel guard;

    /** Undoing an edit brings a period and its peaks back. */
    private final Map<Long, ConditionModel> byPeriod;

    private final WindowModel window;
    private final long stopped;
    private boolean metBetweenSamples;
    private boolean overAlready;
    private Setup.Trigger trigger;
    private long unconfirmedSince = -1;
    private long samplesSeen;
    private double datedScore = Double.NaN;

    /** {@code before} is the alarm's model from before a restart, or null. */
    ConditionModel(BoardModel board, int place, ConditionModel before, long stopped) {
        this.stopped = stopped;
        this.board = board;
        this.place = place;
        trigger = board.setup.alarms().get(place).trigger();
        boolean kept = before != null && before.trigger.time() == trigger.time();
        byPeriod = before == null ? new HashMap<>() : before.byPeriod;
        ConditionModel earlier = byPeriod.put(trigger.time(), this);
        double highest = before == null ? 0 : before.demand.highest();
        demand = earlier != null ? earlier.demand : new DemandModel(board, trigger, highest);
        demand.follow(trigger);
        peak = earlier != null ? earlier.peak : new PeakModel(board, place);
        guard = new GuardModel(board, place);
        window = kept ? before.window : new WindowModel(board, trigger.time());
        if (before != null && !kept) {
            window.doubtThePast();
        }
        samplesSeen = before == null ? 0 : before.samplesSeen;
        datedScore = kept ? before.datedScore : Double.NaN;
    }

    void cutPower(long savedUntil) {
        window.cutPower(savedUntil - board.setup.period());
        demand.cutPower(savedUntil);
        peak.cutPower();
    }

    boolean plansToShed(int output) {
        return guard.plansToShed(output);
    }

    /** Returns the firmware's verdict, or throws if it is not one of those allowed. */
    String check(Sight sight, boolean stands, SensorModel sensor) {
        String found = sight.condition(place);
        metBetweenSamples = false;
        overAlready = false;
        String allowed =
                switch (trigger.type()) {
                    case "limit" -> limit(sight, stands, sensor);
                    case "rate" -> rate(sight, stands);
                    case "demand" -> demand(sight, stands, sensor);
                    case "forecast" -> forecast(sight, stands);
                    case "anomaly" -> anomaly(sight, stands);
                    default -> fault(sight);
                };
        if (!allowed.contains(found)) {
            throw violation(allowed.split(" ")[0], "finds " + found + ", not " + allowed);
        }
        unconfirmedSince = !found.equals("unconfirmed") ? -1 : unconfirmedSince < 0 ? board.now : unconfirmedSince;
        long longest = trigger.type().equals("rate") ? trigger.time() : GRACE;
        if (unconfirmedSince >= 0 && (!stands || board.now - unconfirmedSince > longest)) {
            throw violation("learning", "stands on nothing");
        }
        return found;
    }

    /** Such an event has outlasted its delay by then. */
    boolean isMetOnlyBetweenSamples() {
        return metBetweenSamples;
    }

    /** Whether the manual has a running delay begin anew, though the verdict is not clear. */
    boolean isInterrupted(Sight sight) {
        return trigger.type().equals("rate") && sight.condition(place).equals("learning");
    }

    /** Whether the sample after that event is back inside the deadband too. */
    boolean isOverAlready() {
        return overAlready;
    }

    private Violation violation(String condition, String message) {
        return Violation.ofAlarm(board.setup.alarms().get(place).name(), condition, message);
    }

    private boolean hasValue(Sight sight) {
        return !Double.isNaN(sight.value(trigger.sensor()));
    }

    private String judge(Sight sight, double value, boolean stands) {
        if (!hasValue(sight)) {
            return sight.hasFailed(trigger.sensor()) ? "blind" : "waiting";
        }
        return trigger.crossedBy(value, stands) ? "met" : "clear";
    }

    private String judge(Sight sight, Bounds allowed, boolean stands) {
        if (hasValue(sight) && !allowed.holds(sight.judged(place))) {
            String name = board.setup.alarms().get(place).name();
            throw new Violation(
                    "alarm " + name + " judges " + sight.judged(place) + ", outside " + allowed,
                    "alarm = '" + name + "', " + allowed.reads());
        }
        return judge(sight, sight.judged(place), stands);
    }

    private String fault(Sight sight) {
        List<Integer> all =
                IntStream.range(0, board.setup.sensors().size()).boxed().toList();
        if (all.stream().anyMatch(sight::hasFailed)) {
            return "met";
        }
        return all.stream().anyMatch(sensor -> Double.isNaN(sight.value(sensor))) ? "waiting" : "clear";
    }

    /** A sensor without a value may yet be known to be beyond a limit. */
    private String limit(Sight sight, boolean stands, SensorModel sensor) {
        double value = sight.value(trigger.sensor());
        String verdict = judge(sight, value, stands);
        if (verdict.equals("met") || !sight.condition(place).equals("met")) {
            return verdict;
        }
        if (verdict.equals("waiting") && sensor.isBounded() && trigger.mayBeCrossedBy(sensor.unseen(), stands)) {
            return "met";
        }
        metBetweenSamples = board.setup.sensors().get(trigger.sensor()).hasExcursions()
                && trigger.mayBeCrossedBy(sensor.unseen(), stands);
        overAlready = metBetweenSamples && judge(sight, value, true).equals("clear");
        return metBetweenSamples ? "met" : verdict;
    }

    private String demand(Sight sight, boolean stands, SensorModel sensor) {
        Bounds projected = demand.projected(sight.value(trigger.sensor()), guard.loads(), sensor);
        trigger = trigger.withCap(peak.check(sight, demand));
        if (hasValue(sight)) {
            guard.check(sight, demand);
        }
        String verdict = judge(sight, projected, stands);
        if (verdict.equals("met") && !stands && (demand.isWarming() || !demand.isBorneOut(trigger.above()))) {
            return "met waiting";
        }
        String cleared = "clear" + (board.isDated() ? "" : " unconfirmed") + (demand.mayDoubt() ? " waiting" : "");
        return verdict.equals("clear") ? cleared : verdict;
    }

    private String rate(Sight sight, boolean stands) {
        boolean misdated = !board.isDated() || board.lastJump >= stopped - board.unsavedMillis();
        if (board.lastCycle < 0 && board.now > 0 && misdated) {
            window.doubtThePast();
        }
        double value = sight.value(trigger.sensor());
        if (Double.isNaN(value)) {
            return judge(sight, value, stands);
        }
        window.add(value);
        Bounds change = new Bounds(value, value).minus(window.base()).wider(1e-6);
        String verdict = judge(sight, change, stands);
        String early = stands ? "unconfirmed" : "learning";
        return window.isWhole() || verdict.equals("met") ? verdict : window.mayBeWhole() ? early + " clear" : early;
    }

    private String forecast(Sight sight, boolean stands) {
        int forecast = trigger.sensor();
        if (!sight.hasLearned(forecast) && (stands || hasValue(sight))) {
            return "learning";
        }
        double worst = sight.expected(forecast)[0];
        for (float expected : sight.expected(forecast)) {
            worst = trigger.crossedBy(expected, stands) ? expected : worst;
        }
        String verdict = judge(sight, worst, stands);
        long steps = 2 * board.setup.forecasts().get(forecast).step();
        boolean current = board.isDated() && board.isUndisturbedSince(board.now - steps) && !Double.isNaN(worst);
        return current || !hasValue(sight) ? verdict : verdict + " learning unconfirmed";
    }

    /** What is abnormal is for the detector to say, but not before it has learned, nor for want of a date alone. */
    private String anomaly(Sight sight, boolean stands) {
        if (!hasValue(sight)) {
            return judge(sight, Double.NaN, stands) + (stands ? " learning" : "");
        }
        if (++samplesSeen * board.setup.period() < trigger.time()) {
            return "learning";
        }
        if (board.isDated()) {
            datedScore = sight.judged(place);
            return "met clear learning";
        }
        boolean wasNormal = board.setup.forecasts().isEmpty() && datedScore < 0.8 && !stands;
        return wasNormal ? "clear" : "met clear learning unconfirmed";
    }
}
