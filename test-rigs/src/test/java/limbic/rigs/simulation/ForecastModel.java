package limbic.rigs.simulation;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Holds a forecast's steps to the true energy, and its learning to what a restart keeps. */
final class ForecastModel {
    private static final long CHECKPOINT = 3_600_000;
    private static final long FIRST_CHECKPOINTS = 600_000;

    private final BoardModel board;
    private final int place;

    /** The steps that each forecast of this life had learned at its last stop. */
    private final Map<Setup.Forecast, Bounds> kept = new HashMap<>();

    private final TreeMap<Long, Long> stepsByTime = new TreeMap<>();
    private Setup.Forecast forecast;
    private long steps;

    ForecastModel(BoardModel board, int place) {
        this.board = board;
        this.place = place;
    }

    void stop(boolean inOrder, long at) {
        long unsaved = Math.min(CHECKPOINT, Math.max(FIRST_CHECKPOINTS, (at - board.started) / 4));
        long saved = stepsByTime
                .floorEntry(Math.max(board.started, at - unsaved - 1))
                .getValue();
        kept.put(forecast, new Bounds(inOrder ? steps : saved, steps));
    }

    void start(Sight sight) {
        forecast = board.setup.forecasts().get(place);
        steps = sight.steps(place);
        Bounds expected = kept.getOrDefault(forecast, new Bounds(0, 0));
        if (!expected.holds(steps)) {
            throw new Violation(
                    forecast.name() + " starts with " + steps + " steps, outside " + expected,
                    subject() + Bounds.ANY.reads());
        }
        stepsByTime.clear();
        stepsByTime.put(board.started, steps);
    }

    private String subject() {
        return "forecast = '" + forecast.name() + "', ";
    }

    void check(Sight sight, SensorModel model) {
        if (sight.steps(place) == steps) {
            return;
        }
        steps = sight.steps(place);
        stepsByTime.put(board.now, steps);
        Setup.Sensor sensor = board.setup.sensors().get(place);
        long from = board.now - forecast.step();
        long settled = from - 2 * sensor.stale() - 3 * board.setup.period();
        if (sensor.kind() == Setup.Kind.PULSES
                && board.isUndisturbedSince(settled - 2 * forecast.step())
                && model.isSoundSince(settled)) {
            Truth truth = board.life.truths().get(place);
            double hours = forecast.step() / 3.6e6;
            double mean = truth.wattHours(from, board.now) / hours;
            Bounds allowed = new Bounds(mean, mean).wider((2 * sensor.step() + 9000 * 0.1 / 3600) / hours);
            if (!allowed.holds(sight.lastStep(place))) {
                throw new Violation(
                        forecast.name() + " has a step of " + sight.lastStep(place) + ", outside " + allowed,
                        subject() + allowed.reads());
            }
        }
    }
}
