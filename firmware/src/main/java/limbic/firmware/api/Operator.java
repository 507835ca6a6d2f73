package limbic.firmware.api;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.loop.Command;
import limbic.firmware.loop.Firmware;
import limbic.firmware.state.Checkpoint;
import limbic.firmware.state.Checkpoints;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/**
 * Gives commands to a running firmware in somebody's name. Each returns a line to show them, once the disk has the
 * change, and else throws.
 */
public final class Operator {
    /** An alarm must come back by itself. */
    private static final long LONGEST_SHELVING_MILLIS = Durations.WEEK;

    private static final long SAVE_SECONDS = 5;

    /** A command has taken effect, but is not on the disk. */
    public static final class NotSaved extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotSaved(String message) {
            super(message);
        }
    }

    private final Firmware firmware;
    private final String actor;
    private final List<String> names;
    private final Predicate<Runnable> loop;
    private final Executor writer;

    private Operator(Firmware firmware, String actor, Predicate<Runnable> loop, Executor writer) {
        this.firmware = firmware;
        this.actor = actor;
        this.loop = loop;
        this.writer = writer;
        names = firmware.config().alarms().stream().map(AlarmSpec::name).toList();
    }

    /** For any thread beside the loop. A disk that hangs must not take the caller with it, so another thread writes. */
    public static Operator beside(Firmware firmware, String actor) {
        return new Operator(firmware, actor, firmware.executor()::run, task -> Service.startThread("save", task));
    }

    /** For the thread that steps the firmware. */
    public static Operator betweenSteps(Firmware firmware, String actor) {
        return new Operator(firmware, actor, Checkpoint.DIRECTLY, Runnable::run);
    }

    /**
     * A request in JSON: its {@code command}, its {@code alarm} or {@code load} and, for a time, its {@code millis}.
     */
    public String obey(Map<String, Object> request) {
        String alarm = String.valueOf(request.getOrDefault("alarm", ""));
        String load = String.valueOf(request.getOrDefault("load", ""));
        long millis = request.get("millis") instanceof Number number ? number.longValue() : -1;
        return switch (String.valueOf(request.get("command"))) {
            case "boost" -> boost(load, millis);
            case "skip" -> skip(load);
            case "ack" -> acknowledge(alarm);
            case "shelve" -> shelve(alarm, millis);
            case "accept" -> acceptAsNormal(alarm);
            default -> throw new InputException("the running firmware does not know this command");
        };
    }

    /** An empty name means all of them. */
    public String acknowledge(String name) {
        List<Integer> chosen =
                name.isEmpty() ? IntStream.range(0, names.size()).boxed().toList() : List.of(place(name));
        List<String> changed =
                give(Command.Action.ACKNOWLEDGE, chosen, 0).mapToObj(names::get).toList();
        return saved(
                changed.isEmpty()
                        ? "Nothing was waiting to be acknowledged."
                        : "Acknowledged " + Words.list(changed) + ".",
                false);
    }

    /** No time at all puts it back in service. */
    public String shelve(String name, long millis) {
        int place = place(name);
        if (millis < 0 || millis > LONGEST_SHELVING_MILLIS) {
            throw new InputException("an alarm is shelved for at most " + Durations.format(LONGEST_SHELVING_MILLIS)
                    + ": to retire it, take it out of the configuration");
        }
        give(Command.Action.SHELVE, List.of(place), millis);
        return saved(
                millis == 0 ? name + " is in service." : "Shelved " + name + " for " + Durations.format(millis) + ".",
                false);
    }

    /** Runs a load from now for so long. No time at all ends that, and a skipping. */
    public String boost(String name, long millis) {
        List<Integer> load = load(name);
        if (millis < 0 || millis > Durations.DAY) {
            throw new InputException("a load is boosted for at most a day");
        }
        give(Command.Action.BOOST, load, millis);
        return saved(
                millis == 0
                        ? name + " follows its plan."
                        : name + " runs for the next " + Durations.format(millis)
                                + ", as far as its limit, its least times and any cap allow.",
                false);
    }

    public String skip(String name) {
        give(Command.Action.SKIP, load(name), 0);
        return saved(name + " skips the rest of its day.", false);
    }

    private List<Integer> load(String name) {
        List<String> loads =
                firmware.config().loads().stream().map(LoadSpec::name).toList();
        if (!loads.contains(name)) {
            throw new InputException(Words.unknown("load", name, loads));
        }
        return List.of(loads.indexOf(name));
    }

    /** Whether there is anything to accept for the alarm at that place. */
    public static boolean hasANormal(Firmware firmware, int place) {
        return firmware.pipeline().alarms().get(place).condition().learnMillis().isPresent()
                || firmware.pipeline().holdsAnEstimate(place);
    }

    public String acceptAsNormal(String name) {
        int place = place(name);
        OptionalLong learnMillis =
                firmware.pipeline().alarms().get(place).condition().learnMillis();
        if (!hasANormal(firmware, place)) {
            throw new InputException(Words.quote(name)
                    + " is not an anomaly alarm, nor one on an estimate's sensors, and has no normal");
        }
        give(Command.Action.ACCEPT, List.of(place), 0);
        return saved(
                learnMillis.isEmpty()
                        ? "The estimates that it holds up learn again. It stands until its condition ends."
                        : "The sensors that are abnormal now learn anew for "
                                + Durations.format(learnMillis.getAsLong())
                                + ". The other sensors are still watched, but their relations are learned anew too.",
                true);
    }

    private int place(String name) {
        if (!names.contains(name)) {
            throw new InputException(Words.unknown("alarm", name, names));
        }
        return names.indexOf(name);
    }

    private IntStream give(Command.Action action, List<Integer> subjects, long millis) {
        Command command = new Command(actor, action, subjects, millis);
        if (!loop.test(
                () -> firmware.pipeline().execute(command, firmware.clock().nanos()))) {
            throw new IllegalStateException("the loop does not answer");
        }
        return command.changed();
    }

    private String saved(String done, boolean learnedToo) {
        long lastEvent = firmware.pipeline().events().last();
        Checkpoints files = firmware.checkpoints();
        if (files != null
                && !CompletableFuture.supplyAsync(
                                () -> (!learnedToo || files.learned().save(loop))
                                        && files.alarms().save(loop),
                                writer)
                        .completeOnTimeout(false, SAVE_SECONDS, TimeUnit.SECONDS)
                        .join()) {
            throw new NotSaved(done + " But a restart would undo it: "
                    + Objects.requireNonNullElse(files.trouble(), "the disk does not answer"));
        }
        Optional<String> unrecorded = firmware.companions().awaitJournal(lastEvent);
        if (unrecorded.isPresent()) {
            throw new NotSaved(done + " But it is not in the journal: " + unrecorded.get());
        }
        return done;
    }
}
