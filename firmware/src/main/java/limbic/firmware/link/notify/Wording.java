package limbic.firmware.link.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.Notice;
import limbic.firmware.api.EventText;
import limbic.firmware.config.Config;
import limbic.firmware.journal.Entry;
import limbic.firmware.text.Words;

/** Puts the journal's records into messages. */
public final class Wording {
    /** Over 4,096 bytes ntfy would make an attachment of it. */
    private static final int MOST_BYTES = 3500;

    private final Config config;
    private final EventText words;

    public Wording(Config config) {
        this.config = config;
        words = new EventText(config);
    }

    Notice notice(String alarm) {
        return config.alarms().stream()
                .filter(spec -> spec.name().equals(alarm))
                .map(AlarmSpec::notice)
                .findFirst()
                .orElse(Notice.USUAL);
    }

    Message test() {
        return new Message(
                "test", title("test"), "Alarms will reach you this way.", Notice.USUAL.priority(), Optional.empty());
    }

    /** The title and the text of the message for a record. */
    public List<String> lines(Entry entry) {
        Message message = of(entry);
        return List.of(message.title(), message.text());
    }

    /** Good news is never more than usually urgent. */
    Message of(Entry entry) {
        Notice notice = notice(entry.name());
        if (entry.raises()) {
            return new Message(
                    "raised",
                    title(entry.name() + " is raised"),
                    fit(List.of(sentence(entry) + at(entry))),
                    notice.priority(),
                    Optional.of(entry));
        }
        String latch = entry.active() ? " It stays latched until it is acknowledged." : "";
        return new Message(
                "cleared",
                title(entry.name() + " has cleared"),
                fit(List.of(entry.detail() + at(entry) + latch)),
                Math.min(notice.priority(), Notice.USUAL.priority()),
                Optional.of(entry));
    }

    /** A line for each alarm: those that stand first, and the more urgent of them before the others. */
    Message summary(List<Entry> entries) {
        Map<String, List<Entry>> byAlarm =
                entries.stream().collect(Collectors.groupingBy(Entry::name, LinkedHashMap::new, Collectors.toList()));
        List<Entry> latest = byAlarm.values().stream()
                .map(own -> own.get(own.size() - 1))
                .sorted(Comparator.comparing((Entry entry) -> !entry.raises())
                        .thenComparing(entry -> -notice(entry.name()).priority()))
                .toList();
        List<String> lines = latest.stream()
                .map(last -> line(last, requireNonNull(byAlarm.get(last.name()))))
                .toList();
        long standing = latest.stream().filter(Entry::raises).count();
        return new Message(
                "summary",
                title(Words.count(entries.size(), "change") + " of " + Words.count(latest.size(), "alarm") + ", "
                        + (standing == 0 ? "none" : standing) + " still raised"),
                fit(lines),
                entries.stream().mapToInt(entry -> of(entry).priority()).max().orElseThrow(),
                Optional.of(entries.get(entries.size() - 1)));
    }

    private String line(Entry last, List<Entry> own) {
        List<Entry> raisings = own.stream().filter(Entry::raises).toList();
        Entry shown = raisings.isEmpty() ? last : raisings.get(raisings.size() - 1);
        return last.name()
                + (last.raises() ? " is raised" : " has cleared")
                + (raisings.size() > 1 ? ", and was at least " + raisings.size() + " times" : "")
                + (last.raises() || raisings.isEmpty() ? ": " : ". It was raised: ")
                + sentence(shown)
                + at(shown);
    }

    Message reminder(List<Entry> raisings) {
        List<String> names = raisings.stream().map(Entry::name).toList();
        return new Message(
                "reminder",
                title((names.size() == 1 ? names.get(0) + " is" : names.size() + " alarms are") + " not acknowledged"),
                fit(raisings.stream()
                        .map(entry -> entry.name() + " was raised: " + sentence(entry) + at(entry))
                        .toList()),
                raisings.stream()
                        .mapToInt(entry -> notice(entry.name()).priority())
                        .max()
                        .orElseThrow(),
                Optional.of(raisings.get(raisings.size() - 1)));
    }

    private String title(String words) {
        return (config.board().simulated() ? "Limbic, simulated: " : "Limbic: ") + words;
    }

    private String sentence(Entry entry) {
        String own = entry.raises() ? notice(entry.name()).message() : "";
        return own.isEmpty() ? entry.detail() : own + " — " + entry.detail();
    }

    /** A message may come long after its cause. */
    private String at(Entry entry) {
        return entry.dated() ? ", at " + words.time(entry.epochMillis()) + "." : ".";
    }

    /** One line always fits: a message has at most 500 characters, and a name 64. */
    private static String fit(List<String> lines) {
        StringBuilder text = new StringBuilder(lines.get(0));
        for (int line = 1; line < lines.size(); line++) {
            if ((text + lines.get(line)).getBytes(UTF_8).length > MOST_BYTES) {
                return text + "\nAnd " + (lines.size() - line) + " more.";
            }
            text.append('\n').append(lines.get(line));
        }
        return text.toString();
    }
}
