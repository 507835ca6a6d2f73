package limbic.firmware.journal;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.api.Event;
import limbic.firmware.loop.EventKind;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.Words;

/**
 * One record of the journal, which is a line of JSON. Beside these, its fields are those of an {@link Event}.
 *
 * @param number from 1, through all starts
 * @param was an alarm's state before; else empty
 */
public record Entry(
        long number,
        long epochMillis,
        boolean dated,
        String kind,
        String name,
        String state,
        String was,
        boolean active,
        double value,
        String sensor,
        String detail,
        String actor,
        String text) {
    public static final String ALARM = Words.of(EventKind.ALARM);
    public static final String OUTPUT = Words.of(EventKind.OUTPUT);
    static final String COMMAND = Words.of(EventKind.COMMAND);
    static final String CLOCK_JUMP = Words.of(EventKind.CLOCK_JUMP);
    static final String START = "start";
    static final String STOP = "stop";
    static final String RENAMED = "renamed";

    private static final int VERSION = 1;
    private static final String RAISED = Words.of(AlarmState.UNACKNOWLEDGED);
    private static final String SEEN = Words.of(AlarmState.ACKNOWLEDGED);
    private static final String SHELVED = Words.of(AlarmState.SHELVED);

    public static Entry of(Event event) {
        return new Entry(
                0,
                event.epochMillis(),
                event.dated(),
                Words.of(event.kind()),
                event.name(),
                event.state(),
                "",
                event.active(),
                event.value(),
                event.sensor(),
                event.detail(),
                event.actor(),
                event.text());
    }

    /** Something that the journal notes by itself. */
    static Entry remark(
            long epochMillis, boolean dated, String kind, String name, double value, String detail, String text) {
        return new Entry(0, epochMillis, dated, kind, name, "", "", false, value, "", detail, "", text);
    }

    Entry numbered(long newNumber, String stateBefore) {
        return new Entry(
                newNumber,
                epochMillis,
                dated,
                kind,
                name,
                state,
                stateBefore,
                active,
                value,
                sensor,
                detail,
                actor,
                text);
    }

    Entry named(String newName) {
        return new Entry(
                number, epochMillis, dated, kind, newName, state, was, active, value, sensor, detail, actor, text);
    }

    Entry redated(long byMillis, boolean isDated) {
        return new Entry(
                number,
                epochMillis + byMillis,
                isDated,
                kind,
                name,
                state,
                was,
                active,
                value,
                sensor,
                detail,
                actor,
                text);
    }

    /** Whether an alarm asks for attention by it, for a first fault or a further one. */
    public boolean raises() {
        return kind.equals(ALARM) && state.equals(RAISED);
    }

    /** Whether an alarm's condition ends with it. */
    public boolean clears() {
        return (was.equals(RAISED) || was.equals(SEEN)) && !stands() && !state.equals(SHELVED);
    }

    /** Whether an alarm's condition stands unshelved, a sensor has failed, or an output is on. */
    public boolean stands() {
        return kind.equals(ALARM) ? state.equals(RAISED) || state.equals(SEEN) : active;
    }

    /** Without what is empty or usual. */
    public String json() {
        Map<String, Object> fields = Json.object(
                "v", VERSION,
                "n", number,
                "time", Instant.ofEpochMilli(epochMillis).toString(),
                "dated", dated ? null : Boolean.FALSE,
                "kind", kind,
                "name", name,
                "state", state,
                "was", was,
                "active", (state.isEmpty() || kind.equals(COMMAND)) ? null : Boolean.valueOf(active),
                "value", value,
                "sensor", sensor,
                "detail", detail,
                "actor", actor,
                "text", text);
        fields.values().removeIf(field -> field == null || field.equals(""));
        return Json.write(fields);
    }

    /** Empty if the line is torn or damaged. One from a newer release is refused. */
    static Optional<Entry> parse(String line) {
        try {
            Map<String, Object> fields = Json.readObject(line);
            if (fields.get("v") instanceof Number version && version.intValue() > VERSION) {
                throw new InputException("the journal has format " + version
                        + ", from a newer release: upgrade Limbic, or move its folder away");
            }
            if (!(fields.get("n") instanceof Number number)) {
                return Optional.empty();
            }
            UnaryOperator<String> text = key -> JsonPaths.text(fields, key);
            return Optional.of(new Entry(
                    number.longValue(),
                    Instant.parse(text.apply("time")).toEpochMilli(),
                    !Objects.equals(fields.get("dated"), false),
                    text.apply("kind"),
                    text.apply("name"),
                    text.apply("state"),
                    text.apply("was"),
                    Objects.equals(fields.get("active"), true),
                    fields.get("value") instanceof Number value ? value.doubleValue() : Double.NaN,
                    text.apply("sensor"),
                    text.apply("detail"),
                    text.apply("actor"),
                    text.apply("text")));
        } catch (IOException | DateTimeException | ArithmeticException damaged) {
            return Optional.empty();
        }
    }
}
