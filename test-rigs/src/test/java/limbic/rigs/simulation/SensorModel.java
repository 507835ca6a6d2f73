package limbic.rigs.simulation;

import java.util.List;

/** Holds a sensor's value and health, and a counter's energy, to the true signal. */
final class SensorModel {
    /** A failing device is tried again at least this often. */
    private static final long RETRY = 5000;

    /** Noise stays within this many deviations in all the samples of all the seeds. */
    private static final double NOISE = 7;

    /** The simulated meter places an edge to about a millisecond. */
    private static final double JITTER = 2;

    /** The readings for which a total may be held in doubt. */
    private static final int DOUBTED_READINGS = 8;

    private static final double CLOSED = 6000;

    private final BoardModel board;
    private final int place;
    private final Setup.Sensor sensor;
    private final Truth truth;
    private final List<Life.Event> faults;
    private final long reading;
    private Bounds allowed = Bounds.ANY;
    private Bounds unseen = Bounds.ANY;

    private long failedSince = -1;
    private double counted;
    private long countingSince = -1;

    SensorModel(BoardModel board, int place) {
        this.board = board;
        this.place = place;
        sensor = board.setup.sensors().get(place);
        truth = sensor.kind() == Setup.Kind.SUM ? null : board.life.truths().get(place);
        faults = board.life.events().stream()
                .filter(event -> event.subject() == place && (event.is("unplug") || event.is("misread")))
                .toList();
        reading = Math.max(board.setup.period(), 1000);
    }

    void start() {
        countingSince = -1;
        counted = 0;
    }

    void cutPower(long savedUntil) {
        failedSince = failedSince < savedUntil ? failedSince : -1;
    }

    /** What it may have read since the last sample, or may be known to be without a value. */
    Bounds unseen() {
        return unseen;
    }

    /** A pulse meter that has been quiet for a while counts little, even before it has a value. */
    boolean isBounded() {
        return sensor.counts() || sensor.kind() == Setup.Kind.SUM;
    }

    /** Whether it is a contact that was closed for a tenth of a second since the last sample, and so passed a limit. */
    boolean hasClosedAbove(double limit) {
        return sensor.kind() == Setup.Kind.LEVEL
                && limit < CLOSED
                && board.lastCycle >= 0
                && isSoundSince(board.lastCycle)
                && truth.wattHours(board.lastCycle, board.now - 50) * 3_600_000 / CLOSED >= 100;
    }

    /** What it may read now, by the true signal alone. */
    Bounds allowed() {
        return allowed;
    }

    boolean isSoundSince(long time) {
        for (Life.Event fault : faults) {
            if (fault.overlaps(time - RETRY - 2 * reading, board.now)) {
                return false;
            }
        }
        return true;
    }

    void check(Sight sight, List<SensorModel> all) {
        checkAFailureLasts(sight);
        switch (sensor.kind()) {
            case SUM -> checkSum(sight, all.get(0), all.get(1));
            case PULSES -> checkPulses(sight);
            case TOTAL, NET_TOTAL -> checkTotal(sight);
            default -> checkValue(sight);
        }
        if (sight.health(place).equals("ok") && !allowed.holds(sight.value(place))) {
            throw new Violation(
                    sensor.name() + " reads " + sight.value(place) + ", outside " + allowed,
                    subject() + allowed.reads());
        }
        double value = sight.value(place);
        if (sensor.counts()) {
            checkEnergy(sight);
            // Without a value, it is known not to count backwards.
            unseen = Double.isNaN(value) ? allowed.with(0).wider(sensor.step() * 3_600_000 / sensor.stale()) : allowed;
        } else if (sensor.kind() != Setup.Kind.SUM) {
            unseen = allowed;
        }
    }

    /** Nothing but a reading ends a failure, so no restart does. */
    private void checkAFailureLasts(Sight sight) {
        if (failedSince >= 0
                && faults.stream()
                        .anyMatch(fault -> fault.is("unplug")
                                && fault.at() < failedSince - sensor.stale()
                                && fault.until() > board.now)) {
            require(sight, true, sight.hasFailed(place));
        }
        failedSince = !sight.hasFailed(place) ? -1 : failedSince < 0 ? board.now : failedSince;
    }

    private String subject() {
        return "sensor = '" + sensor.name() + "', ";
    }

    private void require(Sight sight, boolean failed, boolean met) {
        if (!met) {
            throw new Violation(
                    sensor.name() + " is " + sight.health(place),
                    subject() + (failed ? "stays = 'failed'" : Bounds.ANY.reads()));
        }
    }

    /** A pulse meter that is too quiet to have a value yet may count as nothing. */
    private void checkSum(Sight sight, SensorModel plus, SensorModel minus) {
        boolean failed = sight.hasFailed(0) || sight.hasFailed(1);
        double sum = plus.term(sight) - minus.term(sight);
        boolean waits = Double.isNaN(sight.value(0) - sight.value(1));
        require(
                sight,
                failed,
                failed == sight.hasFailed(place) && (Double.isNaN(sight.value(place)) ? waits : !Double.isNaN(sum)));
        allowed = Double.isNaN(sum) ? Bounds.ANY : new Bounds(sum, sum).wider(1e-6);
        unseen = plus.unseen.minus(minus.unseen);
    }

    private double term(Sight sight) {
        return sensor.kind() == Setup.Kind.PULSES && sight.health(place).equals("waiting") ? 0 : sight.value(place);
    }

    private void checkValue(Sight sight) {
        long lag = (sensor.median() + 2) * reading + 14 * sensor.smoothing();
        boolean sound = isSoundSince(board.now - lag - sensor.stale());
        // A filter goes on where a short failure paused it.
        long paused = Double.isFinite(sensor.max()) && !sensor.hasExcursions() ? sensor.stale() : 0;
        allowed = truth.range(board.now - lag - paused - (sound ? 0 : 2 * sensor.stale() + RETRY), board.now)
                .wider(NOISE * truth.noise() + sensor.step() + 0.1);
        if (sensor.kind() == Setup.Kind.LEVEL) {
            allowed = sound ? allowed : allowed.with(0);
            require(sight, false, sight.health(place).equals("ok"));
            return;
        }
        checkSilence(sight);
        if (sound && board.now - board.started > (1 + Math.min(3, sensor.median())) * reading) {
            require(
                    sight,
                    true,
                    allowed.least() <= sensor.max() || sight.health(place).equals("out-of-range"));
            require(
                    sight,
                    false,
                    allowed.most() > sensor.max() || sight.health(place).equals("ok"));
        }
    }

    private void checkSilence(Sight sight) {
        for (Life.Event fault : faults) {
            long silent = board.now - Math.max(fault.at(), board.started);
            if (fault.is("unplug") && board.now < fault.until() && silent > sensor.stale() + 2 * board.setup.period()) {
                require(sight, true, sight.hasFailed(place));
            }
        }
    }

    /** The value is the mean since a pulse of an earlier cycle. A line that is cut off reads as no load. */
    private void checkPulses(Sight sight) {
        long from = sinceUsed(1, sinceUsed(1, board.now - 200) - board.setup.period() - 200);
        allowed = truth.range(from, board.now);
        boolean mayRest = allowed.least() * sensor.stale() <= 1.01 * sensor.step() * 3_600_000;
        double jitter = JITTER * allowed.size() / (sensor.step() * 3_600_000);
        allowed = (mayRest || !isSoundSince(from) ? allowed.with(0) : allowed).wider(jitter * allowed.size() + 0.01);
        boolean due = board.now - board.started > 2 * sensor.stale() + 3 * board.setup.period();
        require(sight, false, due ? sight.health(place).equals("ok") : !sight.hasFailed(place));
    }

    /** A time since which a counter has shown so many steps, or else the start. */
    private long sinceUsed(int steps, long to) {
        long from = truth.since(steps * sensor.step(), to, board.started);
        for (int f = faults.size() - 1; f >= 0; f--) {
            if (faults.get(f).overlaps(from - RETRY - 2 * reading, board.now)) {
                from = truth.since(
                        steps * sensor.step(), Math.min(from, faults.get(f).at() - 2 * reading), board.started);
            }
        }
        return from;
    }

    /** Right to about a tenth, over a window of ten samples and ten steps or readings. */
    private void checkTotal(Sight sight) {
        long from = sinceUsed(12, board.now - (12 + DOUBTED_READINGS) * reading);
        allowed = truth.range(from - reading, board.now);
        boolean settled = isSoundSince(from) && from > board.started;
        boolean mayRest = Math.min(Math.abs(allowed.least()), Math.abs(allowed.most())) * (sensor.stale() - reading)
                <= 1.01 * sensor.step() * 3_600_000;
        allowed = (mayRest || !settled ? allowed.with(0) : allowed);
        // A telegram, or any reading around a fault, may be as much as a whole poll older than it seems.
        boolean punctual = settled && sensor.device().contains("modbus");
        allowed = allowed.wider(allowed.size() * (punctual ? 0.12 : settled || reading < 6000 ? 0.25 : 1) + 1e-6);
        checkSilence(sight);
        if (isSoundSince(board.now - DOUBTED_READINGS * reading)
                && !(failedSince >= 0
                        && failedSince < board.started
                        && board.now - board.started < DOUBTED_READINGS * reading)) {
            require(sight, false, !sight.hasFailed(place) || allowed.holds(0) && !settled);
        }
    }

    /** Since it began to count, no energy is invented, and none is lost but around a fault. */
    private void checkEnergy(Sight sight) {
        if (countingSince < 0) {
            countingSince = sight.health(place).equals("ok") ? board.now : -1;
            return;
        }
        counted += sight.wattHours(place);
        double perMilli = truth.range(board.started - reading, board.now).size() / 3_600_000;
        long late = sensor.kind() == Setup.Kind.PULSES ? 100 : DOUBTED_READINGS * reading;
        double margin = 2.01 * sensor.step() + perMilli * late;
        double lost = sensor.kind() == Setup.Kind.PULSES ? sensor.step() : 0;
        for (Life.Event fault : faults) {
            if (fault.overlaps(board.started, board.now)) {
                long length = fault.until() == Life.FOR_EVER ? 0 : fault.until() - fault.at();
                lost += perMilli * (length + RETRY + late) + 2 * sensor.step();
            }
        }
        double used = truth.wattHours(countingSince, board.now);
        Bounds energy =
                new Bounds(used - lost, sensor.kind() == Setup.Kind.NET_TOTAL ? used + lost : used).wider(margin);
        if (!energy.holds(counted)) {
            throw new Violation(
                    sensor.name() + " has counted " + counted + " Wh, outside " + energy, subject() + allowed.reads());
        }
    }
}
