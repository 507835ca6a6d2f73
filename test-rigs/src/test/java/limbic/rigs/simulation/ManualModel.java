package limbic.rigs.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What the manual promises of a whole board, over one life. */
final class ManualModel {

    private final BoardModel board;
    private final Deque<Life.Event> coming;
    private final List<AlarmModel> alarms;
    private final List<ForecastModel> forecasts;
    private final List<PinModel> pins;
    private final List<SensorModel> sensors;
    private long stopped;
    private boolean cut;

    ManualModel(Life life) {
        board = new BoardModel(life);
        coming = new ArrayDeque<>(life.events());
        sensors = each(board.setup.sensors(), s -> new SensorModel(board, s));
        alarms = each(board.setup.alarms(), a -> new AlarmModel(board, a));
        forecasts = each(board.setup.forecasts(), f -> new ForecastModel(board, f));
        pins = each(board.setup.outputs(), o -> new PinModel(board, o));
    }

    private static <T> List<T> each(List<?> things, IntFunction<T> model) {
        return IntStream.range(0, things.size()).mapToObj(model).toList();
    }

    /** Lets the events up to a time happen, and returns whether there were any. */
    boolean passTo(long now) {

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
                    alarms.forEach(alarm -> alarm.cutPower(board.savedUntil(stopped)));
                    sensors.forEach(sensor -> sensor.cutPower(board.savedUntil(stopped)));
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
    }

    void start(Sight sight) {
        board.started = board.now;
        board.lastCycle = -1;
        sensors.forEach(SensorModel::start);
        pins.forEach(pin -> pin.start(stopped, cut));
        forecasts.forEach(forecast -> forecast.start(sight));
        alarms.forEach(alarm -> alarm.start(sight, stopped, cut));
    }

    void cycle(Sight sight) {
        sensors.forEach(sensor -> sensor.check(sight, sensors));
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
    }

    void checkAll(Sight sight) {
        alarms.forEach(alarm -> alarm.check(sight));
        for (PinModel pin : pins) {
            pin.follow(alarms);
            pin.checkLevel(sight);
            pin.checkReason(sight);
        }
    }

    /** Between cycles and events only the pins can change. */
    void checkPins(Sight sight) {
        for (PinModel pin : pins) {
            pin.checkLevel(sight);
        }
    }
}
