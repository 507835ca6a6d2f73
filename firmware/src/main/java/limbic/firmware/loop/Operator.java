package limbic.firmware.loop;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Condition;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.hal.MonotonicClock;

/**
 * What a person may do to the alarms of a running firmware, from any thread. Each returns a line to show them, once the
 * disk has the change, and else throws.
 */
public final class Operator {
    /** An alarm must come back by itself. */
    private static final long LONGEST_SHELVING_MILLIS = Durations.WEEK;

    private static final long SAVE_SECONDS = 5;

    private final Firmware firmware;
    private final List<Alarm> alarms;

    public Operator(Firmware firmware) {
        this.firmware = firmware;
        alarms = firmware.pipeline().alarms();
    }

    /** An empty name means all of them. */
    public String acknowledge(String name) {
        Alarm[] chosen = (name.isEmpty() ? alarms : List.of(named(name))).toArray(Alarm[]::new);
        boolean[] changed = new boolean[chosen.length];
        onTheLoop(() -> {
            for (int a = 0; a < chosen.length; a++) {
                AlarmState before = chosen[a].state();
                chosen[a].acknowledge();
                changed[a] = chosen[a].state() != before;
            }
        });
        List<String> names = IntStream.range(0, chosen.length)
                .filter(a -> changed[a])
                .mapToObj(a -> chosen[a].spec().name())
                .toList();
        return saved(
                names.isEmpty() ? "Nothing was waiting to be acknowledged." : "Acknowledged " + Words.list(names) + ".",
                false);
    }

    /** No time at all puts it back in service. */
    public String shelve(String name, long millis) {
        Alarm alarm = named(name);
        if (millis < 0 || millis > LONGEST_SHELVING_MILLIS) {
            throw new InputException("an alarm is shelved for at most " + Durations.format(LONGEST_SHELVING_MILLIS)
                    + ": to retire it, take it out of the configuration");
        }
        MonotonicClock clock = firmware.clock();
        long nowNanos = clock.nanos();
        long untilNanos = nowNanos + millis * Durations.NANOS_PER_MILLI;
        onTheLoop(() -> alarm.shelve(nowNanos, untilNanos));
        return saved(
                millis == 0 ? name + " is in service." : "Shelved " + name + " for " + Durations.format(millis) + ".",
                false);
    }

    public String acceptAsNormal(String name) {
        Alarm alarm = named(name);
        Condition condition = alarm.condition();
        long learnMillis = condition
                .learnMillis()
                .orElseThrow(() ->
                        new InputException(Words.quote(name) + " is not an anomaly alarm, and has learned no normal"));
        onTheLoop(() -> {
            condition.acceptAsNormal();
            alarm.acknowledge();
        });
        return saved(
                "The sensors that are abnormal now learn anew for " + Durations.format(learnMillis)
                        + ". The other sensors are still watched, but their relations are learned anew too.",
                true);
    }

    /** A disk that hangs must not take the caller with it, so another thread writes. */
    private String saved(String done, boolean learnedToo) {
        Checkpoints files = firmware.checkpoints();
        if (files == null) {
            return done;
        }
        LoopExecutor loop = firmware.executor();
        boolean saved = CompletableFuture.supplyAsync(
                        () -> (!learnedToo || files.learned().save(loop::run))
                                && files.alarms().save(loop::run),
                        task -> Service.startThread("save", task))
                .completeOnTimeout(false, SAVE_SECONDS, TimeUnit.SECONDS)
                .join();
        if (!saved) {
            throw new NotSaved(done + " But a restart would undo it: "
                    + Objects.requireNonNullElse(files.trouble(), "the disk does not answer"));
        }
        return done;
    }

    /** A command has taken effect, but is not on the disk. */
    public static final class NotSaved extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotSaved(String message) {
            super(message);
        }
    }

    private Alarm named(String name) {
        List<String> names = alarms.stream().map(alarm -> alarm.spec().name()).toList();
        if (!names.contains(name)) {
            throw new InputException(Words.unknown("alarm", name, names));
        }
        return alarms.get(names.indexOf(name));
    }

    private void onTheLoop(Runnable task) {
        if (!firmware.executor().run(task)) {
            throw new IllegalStateException("the loop does not answer");
        }
    }
}
