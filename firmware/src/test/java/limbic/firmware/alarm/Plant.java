package limbic.firmware.alarm;

import static limbic.firmware.signal.Signals.HOUR_NANOS;

import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.learn.State;
import limbic.firmware.persist.Part;
import limbic.firmware.persist.Persistent;
import limbic.firmware.signal.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.Signals;
import limbic.firmware.text.Durations;

/** Two sensors, {@code spare} and {@code power}, a clock that starts on a midnight, and one alarm. */
final class Plant {
    static final int POWER = 1;
    static final long MIDNIGHT = 20_000 * Durations.DAY;

    final List<Sensor> sensors;
    final List<Forecast> forecasts = new ArrayList<>();
    final List<Relay> relays = new ArrayList<>();
    Alarm alarm;
    long cycleMillis = Durations.MINUTE;
    long epochMillis = MIDNIGHT;
    boolean dated = true;
    private long nanos = HOUR_NANOS;
    private boolean jumped;

    Plant() {
        this(Counting.NONE);
    }

    /** A sensor waits for half a minute, and so fails with the first reading that it misses. */
    Plant(Counting counting) {
        sensors = List.of(
                new Sensor(Signals.spec("spare", Counting.NONE, 30_000)),
                new Sensor(Signals.spec("power", counting, 30_000)));
    }

    static Limits above(double limit) {
        return new Limits(Double.NEGATIVE_INFINITY, limit, 0);
    }

    /** A tariff that bills only the second quarter of each hour. */
    static Tariff secondQuarter() {
        return new Tariff(1, 0, new Quarter("second", 1), Double.NEGATIVE_INFINITY);
    }

    private record Quarter(String name, int place) implements KnownAhead {
        @Override
        public double at(long epochMillis) {
            return epochMillis / (15 * Durations.MINUTE) % 4 == place ? 1 : 0;
        }
    }

    /** Carries state from some parts to others, in the layout of a revision. */
    static void copy(Persistent from, Persistent to, int revision) {
        ByteBuffer buffer = ByteBuffer.allocate((int) new Part("", from).bytes(revision));
        from.exchange(State.savingTo(buffer), revision);
        to.exchange(State.restoringFrom(buffer.flip()), revision);
    }

    Plant watch(Trigger trigger) {
        return watch(AlarmSpec.plain("a", trigger));
    }

    Plant watch(AlarmSpec spec) {
        Trigger.Sources sources = new Trigger.Sources(sensors, forecasts, relays, LocalCalendar.of(ZoneOffset.UTC));
        alarm = new Alarm(spec, spec.trigger().start(sources));
        return this;
    }

    /** Another board with the same alarm and all that it has saved, whose first cycle is when this one's next is. */
    Plant restarted() {
        Plant next = new Plant().watch(alarm.spec().trigger());
        next.cycleMillis = cycleMillis;
        next.epochMillis = epochMillis;
        next.restoreFrom(this);
        return next;
    }

    void restoreFrom(Plant earlier) {
        for (int p = 0; p < parts().size(); p++) {
            Persistent owner = parts().get(p).owner();
            copy(earlier.parts().get(p).owner(), owner, owner.revision());
        }
    }

    List<Part> parts() {
        return Stream.concat(
                        alarm.running("real", sensors.stream().map(Sensor::spec).toList()).stream(),
                        alarm.learned("real").stream())
                .toList();
    }

    Plant jump(long minutes) {
        epochMillis += minutes * Durations.MINUTE;
        jumped = true;
        return this;
    }

    Verdict cycle(double spare, double power) {
        Moment now = jumped || !dated
                ? new Moment().set(nanos, epochMillis, jumped, dated)
                : new Moment().set(nanos, epochMillis);
        sensors.get(0).update(nanos, spare, 0, false);
        sensors.get(POWER).update(nanos, power, 0, false);
        forecasts.forEach(forecast -> forecast.sample(now));
        relays.forEach(relay -> relay.update(now));
        alarm.update(now);
        for (int r = 0; r < relays.size(); r++) {
            relays.get(r).follow(alarm.request(r).compareTo(Reason.STARTING) > 0, nanos);
        }
        nanos += cycleMillis * Durations.NANOS_PER_MILLI;
        epochMillis += cycleMillis;
        jumped = false;
        return alarm.verdict();
    }

    /** A cycle for each reading of {@code power}. Returns the first letter of each verdict. */
    String run(String readings) {
        StringBuilder verdicts = new StringBuilder();
        for (double power : Signals.numbers(readings)) {
            verdicts.append(cycle(0, power).name().charAt(0));
        }
        return verdicts.toString();
    }

    Finding finding() {
        return alarm.finding();
    }

    String description() {
        return alarm.spec()
                .trigger()
                .describe(sensors.stream().map(Sensor::spec).toList());
    }

    String evidence() {
        return alarm.spec().trigger().explain(sensors.stream().map(Sensor::spec).toList(), finding());
    }
}
