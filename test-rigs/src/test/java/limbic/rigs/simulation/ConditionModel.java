package limbic.rigs.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** Says whether the manual allows what an alarm's condition found. */
final class ConditionModel {
    /** How long a standing alarm outlives the means to judge it. */
    private static final long GRACE = 600_000;

    private record Sample(long at, double value) {}

    private final BoardModel board;
    private final int place;
    private final DemandModel demand;
    private final PeakModel peak;
    private final GuardModel guard;

    /** Undoing an edit brings a period and its peaks back. */
    private final Map<Long, ConditionModel> byPeriod;

    private final Deque<Sample> samples = new ArrayDeque<>();
    private Setup.Trigger trigger;
    private long unconfirmedSince = -1;
    private long samplesSeen;
    private double datedScore = Double.NaN;

    /** {@code before} is the alarm's model from before a restart, or null. */
    ConditionModel(BoardModel board, int place, ConditionModel before) {
        this.board = board;
        this.place = place;
        trigger = board.setup.alarms().get(place).trigger();
        boolean kept = before != null && before.trigger.time() == trigger.time();
        byPeriod = before == null ? new HashMap<>() : before.byPeriod;
        ConditionModel earlier = byPeriod.put(trigger.time(), this);
        double highest = before == null ? 0 : before.demand.highest();
        demand = earlier != null ? earlier.demand : new DemandModel(board, trigger, highest);
        peak = earlier != null ? earlier.peak : new PeakModel(board, place);
        guard = new GuardModel(board, place);
        samplesSeen = before == null ? 0 : before.samplesSeen;
        datedScore = kept ? before.datedScore : Double.NaN;
    }

    void cutPower() {
        demand.cutPower();
        peak.cutPower();
    }

    boolean plansToShed(int output) {
        return guard.plansToShed(output);
    }

    /** Returns the firmware's verdict, or throws if it is not one of those allowed. */
    String check(Sight sight, boolean stands, SensorModel sensor) {
        String found = sight.condition(place);
        String allowed =
                switch (trigger.type()) {
                    case "limit" -> judge(sight, sight.value(trigger.sensor()), stands);
                    case "rate" -> rate(sight, stands);
                    case "demand" -> demand(sight, stands, sensor);
                    case "forecast" -> forecast(sight, stands);
                    case "anomaly" -> anomaly(sight, stands);
                    default -> sight.hasFailed(trigger.sensor()) ? "met" : hasValue(sight) ? "clear" : "waiting";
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

    private String demand(Sight sight, boolean stands, SensorModel sensor) {
        Bounds projected = demand.projected(sight.value(trigger.sensor()), guard.loads(), sensor);
        trigger = trigger.withCap(peak.check(sight, demand));
        if (hasValue(sight)) {
            guard.check(sight, demand);
        }
        String verdict = judge(sight, projected, stands);
        if (verdict.equals("met") && !stands && demand.isWarming()) {
            return "met waiting";
        }
        return verdict.equals("clear") && !board.isDated() ? "clear unconfirmed" : verdict;
    }

    /** The window is known to a thirty-second of itself. */
    private String rate(Sight sight, boolean stands) {
        double value = sight.value(trigger.sensor());
        if (Double.isNaN(value)) {
            samples.clear();
            return judge(sight, value, stands);
        }
        samples.add(new Sample(board.now, value));
        long window = trigger.time();
        while (board.now - samples.getFirst().at() > window + window / 32 + board.setup.period()) {
            samples.removeFirst();
        }
        double first = (value - samples.getFirst().value())
                * window
                / Math.max(window, board.now - samples.getFirst().at());
        Bounds change = new Bounds(first, first);
        for (Sample sample : samples) {
            if (board.now - sample.at() < window) {
                break;
            }
            change = change.with((value - sample.value()) * window / (board.now - sample.at()));
        }
        String verdict = judge(sight, change.wider(1e-6), stands);
        boolean whole = board.now - samples.getFirst().at() >= window;
        return whole || verdict.equals("met") ? verdict : stands ? "unconfirmed" : "learning";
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
