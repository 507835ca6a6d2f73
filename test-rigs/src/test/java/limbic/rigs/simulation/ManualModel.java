package limbic.rigs.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What the manual promises of a whole board, over one life. */
final class ManualModel {
    private static final long MINUTE = 60_000;

    /** Alarms are saved at once until a burst has used these up. One comes back each minute. */
    private static final double SAVES_IN_A_BURST = 28;

    private final BoardModel board;
    private final Deque<Life.Event> coming;
    private final List<AlarmModel> alarms;
    private final List<ForecastModel> forecasts;
    private final List<PinModel> pins;
    private List<SensorModel> sensors;
    private long stopped;
    private boolean cut;
    private double saves;
    private long unsaved = Long.MIN_VALUE / 2;

    ManualModel(Life life) {
        board = new BoardModel(life);
        coming = new ArrayDeque<>(life.events());
        alarms = each(board.setup.alarms(), a -> new AlarmModel(board, a));
        forecasts = each(board.setup.forecasts(), f -> new ForecastModel(board, f));
        pins = each(board.setup.outputs(), o -> new PinModel(board, o));
    }

    private static <T> List<T> each(List<?> things, IntFunction<T> model) {
        return IntStream.range(0, things.size()).mapToObj(model).toList();
    }

    /** Lets the events up to a time happen, and returns whether there were any. */
    boolean passTo(long now) {
        saves = Math.min(SAVES_IN_A_BURST, saves + (double) (now - board.now) / MINUTE);
        board.now = now;
        boolean any = false;
        while (!coming.isEmpty() && coming.getFirst().at() <= now) {
            apply(coming.removeFirst());
            any = true;
        }
        return any;
    }

    private void apply(Life.Event event) {
        switch (event.what()) {
            case "restart", "edit", "power-cut" -> {
                stopped = event.at();
                cut = event.is("power-cut");
                forecasts.forEach(forecast -> forecast.stop(!cut, stopped));
                if (cut) {
                    alarms.forEach(AlarmModel::cutPower);
                }
                board.setup = event.is("edit") ? board.life.setups().get(event.subject()) : board.setup;
            }
            case "clock-jump" -> {
                boolean wasDated = board.isDated();
                board.clockError += event.amount();
                board.lastJumpAhead = wasDated && event.amount() > 0 ? event.at() : board.lastJumpAhead;
                board.lastJump = event.at();
            }
            case "ack" ->
                (event.subject() < 0 ? alarms : List.of(alarms.get(event.subject()))).forEach(AlarmModel::acknowledge);
            case "shelve" -> alarms.get(event.subject()).shelve(event.at(), event.amount());
            default -> {}
        }
        countSaves(event.at());
    }

    private void countSaves(long at) {
        int changes = 0;
        for (AlarmModel alarm : alarms) {
            changes += alarm.changes;
            alarm.changes = 0;
        }
        for (PinModel pin : pins) {
            changes += pin.changes;
            pin.changes = 0;
        }
        saves = Math.max(0, saves - changes);
        // What an operator does before the first cycle is saved with it.
        unsaved = changes > 0 && (saves < 1 || board.lastCycle < 0) ? at : unsaved;
    }

    void start(Sight sight) {
        board.started = board.now;
        board.lastCycle = -1;
        saves = SAVES_IN_A_BURST;
        sensors = each(board.setup.sensors(), s -> new SensorModel(board, s));
        pins.forEach(pin -> pin.start(stopped, cut, !cut || stopped - unsaved > MINUTE));
        forecasts.forEach(forecast -> forecast.start(sight));
        for (AlarmModel alarm : alarms) {
            alarm.start(sight, stopped, !cut || stopped - Math.max(unsaved, alarm.hiddenChange) > MINUTE);
        }
    }

    void cycle(Sight sight) {
        sensors.forEach(sensor -> sensor.check(sight));
        for (int f = 0; f < forecasts.size(); f++) {
            forecasts.get(f).check(sight, sensors.get(f));
        }
        for (int a = 0; a < alarms.size(); a++) {
            alarms.get(a)
                    .cycle(
                            sight,
                            sensors.get(board.setup.alarms().get(a).trigger().sensor()));
        }
        board.lastCycle = board.now;
        countSaves(board.now);
    }

    void checkAll(Sight sight) {
        alarms.forEach(alarm -> alarm.check(sight));
        for (PinModel pin : pins) {
            pin.follow(alarms);
            pin.checkLevel(sight);
            pin.checkReason(sight);
        }
        countSaves(board.now);
    }

    /** Between cycles and events only the pins can change. */
    void checkPins(Sight sight) {
        for (PinModel pin : pins) {
            pin.checkLevel(sight);
        }
    }
}
