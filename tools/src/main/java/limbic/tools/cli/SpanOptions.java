package limbic.tools.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import limbic.firmware.config.Config;
import limbic.firmware.journal.Archive;
import limbic.firmware.journal.Entry;
import limbic.firmware.journal.JournalFiles;
import limbic.firmware.state.Disk;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The board whose records are printed, and the time that they are of. */
final class SpanOptions {
    @Parameters(paramLabel = "CONFIG", description = "The board's TOML file.")
    Path file;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Such as 2027-01-05, 2027-01-05T14:30, or 2d for that long ago."
                    + " Without an offset it is on the board's clock.")
    String from = "";

    @Option(names = "--until", paramLabel = "TIME", description = "The same, for the first moment that is left out.")
    String until = "";

    long fromMillis = Long.MIN_VALUE;
    long untilMillis = Long.MAX_VALUE;

    Config read() {
        Config config = Configs.read(file);
        fromMillis = from.isEmpty()
                ? fromMillis
                : millis("--from", from, config.board().zone());
        untilMillis = until.isEmpty()
                ? untilMillis
                : millis("--until", until, config.board().zone());
        if (fromMillis >= untilMillis) {
            throw new InputException("--from must be earlier than --until");
        }
        return config;
    }

    private static long millis(String option, String text, ZoneId zone) {
        try {
            if (!text.contains("-")) {
                return Instant.now().toEpochMilli() - Durations.parseMillis(text);
            }
            String iso = text.strip().replace(' ', 'T');
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    iso.contains("T") ? iso : iso + "T00:00", ZonedDateTime::from, LocalDateTime::from);
            return Instant.from(time instanceof LocalDateTime local ? local.atZone(zone) : time)
                    .toEpochMilli();
        } catch (DateTimeException | ArithmeticException | InputException e) {
            throw new InputException(
                    option + " takes a time such as 2027-01-05 or 2027-01-05T14:30, or a duration such as 2d, not "
                            + Words.quote(text));
        }
    }

    /** The journal's records in the span, in the order of their writing. */
    List<Entry> entries(Config config, PrintWriter err) throws IOException {
        Deque<Entry> entries = new ArrayDeque<>();
        Disk folder = Archive.folder(config, "journal");
        try {
            new JournalFiles(folder, damage -> err.println("Warning: " + damage + ".")).backward(entry -> {
                if (entry.epochMillis() >= fromMillis && entry.epochMillis() < untilMillis) {
                    entries.addFirst(entry);
                }
                return true;
            });
        } catch (IOException e) {
            throw InputException.of("read", Path.of(folder.pathOf("")), e);
        }
        return List.copyOf(entries);
    }

    String nothingIn(Disk folder) {
        return "Nothing is on record" + (from.isEmpty() && until.isEmpty() ? "" : " for that time") + " in "
                + folder.pathOf("") + ".";
    }
}
