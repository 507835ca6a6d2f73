package limbic.firmware.alarm;

import static limbic.firmware.signal.Signals.HOUR_NANOS;

import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.control.Arbiter;
import limbic.firmware.control.Controller;
import limbic.firmware.control.ControllerSpec;
import limbic.firmware.control.Relay;
import limbic.firmware.energy.Tariff;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.learn.State;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.Signals;
import limbic.firmware.state.Part;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;

/** Two sensors, {@code spare} and {@code power}, a clock that starts on a midnight, and one alarm. */
public final class Plant {
    public static final int POWER = 1;
    public static final long MIDNIGHT = 20_000 * Durations.DAY;

    public final List<Sensor> sensors;
    public final List<Forecast> forecasts = new ArrayList<>();
    public final List<Relay> relays = new ArrayList<>();
    public Alarm alarm;
    public long cycleMillis = Durations.MINUTE;
    public long epochMillis = MIDNIGHT;
    public boolean dated = true;
    public final List<Controller> controllers = new ArrayList<>();
    private final List<Arbiter> arbiters = new ArrayList<>();
    private long nanos = HOUR_NANOS;
    private boolean jumped;

    public Plant() {
        this(Counting.NONE);
    }

    /** A sensor waits for half a minute, and so fails with the first reading that it misses. */
    public Plant(Counting counting) {
        sensors = List.of(
                new Sensor(Signals.spec("spare", Counting.NONE, 30_000)),
                new Sensor(Signals.spec("power", counting, 30_000)));
    }

    public static Limits above(double limit) {
        return new Limits(Double.NEGATIVE_INFINITY, limit, 0);
    }

    /** A tariff that bills only the second quarter of each hour. */
    public static Tariff secondQuarter() {
        return new Tariff(1, 0, new Quarter("second", 1), Double.NEGATIVE_INFINITY);
    }

    private record Quarter(String name, int place) implements KnownAhead {
        @Override
        public double at(long epochMillis) {
            return epochMillis / (15 * Durations.MINUTE) % 4 == place ? 1 : 0;
        }
    }

    /** Carries state from some parts to others, in the layout of a revision. */
    public static void copy(Persistent from, Persistent to, int revision) {
        ByteBuffer buffer = ByteBuffer.allocate((int) new Part("", from).bytes(revision));
        from.exchange(State.savingTo(buffer), revision);
        to.exchange(State.restoringFrom(buffer.flip()), revision);
    }

    public Plant watch(Trigger trigger) {
        return watch(AlarmSpec.plain("a", trigger));
    }

    public Plant watch(AlarmSpec spec) {
        alarm = new Alarm(spec, spec.trigger().start(sources()), sources().sensors());
        return this;
    }

    private Trigger.Sources sources() {
        return new Trigger.Sources(sensors, forecasts, LocalCalendar.of(ZoneOffset.UTC));
    }

    /** After the alarm and the relays. */
    public void control(ControllerSpec spec) {
        controllers.add(spec.start(sources(), List.of(alarm), relays));
        for (int r = 0; r < relays.size(); r++) {
            arbiters.add(new Arbiter(r, relays.get(r), controllers));
        }
    }

    /** Another board with the same alarm and all that it has saved, whose first cycle is when this one's next is. */
    public Plant restarted() {
        Plant next = new Plant().watch(alarm.spec().trigger());
        next.cycleMillis = cycleMillis;
        next.epochMillis = epochMillis;
        next.restoreFrom(this);
        return next;
    }

    public void restoreFrom(Plant earlier) {
        for (int p = 0; p < parts().size(); p++) {
            Persistent owner = parts().get(p).owner();
            copy(earlier.parts().get(p).owner(), owner, owner.revision());
        }
    }

    public List<Part> parts() {
        return Stream.concat(
                        alarm.running("real", sensors.stream().map(Sensor::spec).toList(), "").stream(),
                        alarm.learned("real").stream())
                .toList();
    }

    public Plant jump(long minutes) {
        epochMillis += minutes * Durations.MINUTE;
        jumped = true;
        return this;
    }

    public Verdict cycle(double spare, double power) {
        Moment now = jumped || !dated
                ? new Moment().set(nanos, epochMillis, jumped, dated)
                : new Moment().set(nanos, epochMillis);
        sensors.get(0).update(nanos, spare, 0, false);
        sensors.get(POWER).update(nanos, power, 0, false);
        forecasts.forEach(forecast -> forecast.sample(now));
        relays.forEach(relay -> relay.update(now));
        controllers.forEach(controller -> controller.update(now));
        alarm.update(now);
        arbiters.forEach(arbiter -> arbiter.update(nanos));
        nanos += cycleMillis * Durations.NANOS_PER_MILLI;
        epochMillis += cycleMillis;
        jumped = false;
        return alarm.verdict();
    }

    /** A cycle for each reading of {@code power}. Returns the first letter of each verdict. */
    public String run(String readings) {
        StringBuilder verdicts = new StringBuilder();
        for (double power : Signals.numbers(readings)) {
            verdicts.append(cycle(0, power).name().charAt(0));
        }
        return verdicts.toString();
    }

    public Finding finding() {
        return alarm.finding();
    }

    public String description() {
        return alarm.spec()
                .trigger()
                .describe(sensors.stream().map(Sensor::spec).toList());
    }

    public String evidence() {
        return alarm.spec().trigger().explain(sensors.stream().map(Sensor::spec).toList(), finding());
    }
}
