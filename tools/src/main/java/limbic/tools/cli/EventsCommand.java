package limbic.tools.cli;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.journal.Archive;
import limbic.firmware.journal.Entry;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.show.CsvOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "events", description = "Prints a board's journal as CSV, whether or not the firmware runs.")
final class EventsCommand extends BaseCommand {
    @Mixin
    SpanOptions span;

    @Option(names = "--json", description = "Print a JSON object a line, with every field.")
    boolean json;

    @Override
    void run() throws IOException {
        Config config = span.read();
        List<Entry> entries = span.entries(config, err());
        if (json) {
            entries.forEach(entry -> out().println(entry.json()));
        } else {
            CsvOutput csv = new CsvOutput(out());
            csv.row(List.of("time", "kind", "name", "state", "value", "actor", "text"));
            for (Entry entry : entries) {
                boolean measured = entry.kind().equals(Entry.ALARM);
                csv.row(Stream.of(
                                CsvOutput.time(
                                        Math.floorDiv(entry.epochMillis(), Durations.SECOND) * Durations.SECOND,
                                        config.board().zone()),
                                entry.kind(),
                                entry.name(),
                                entry.state(),
                                measured ? CsvOutput.number((float) entry.value()) : "",
                                entry.actor(),
                                entry.text() + (entry.dated() ? "" : " (the clock was not set)"))
                        .map(Words::printable)
                        .toList());
            }
        }
        if (entries.isEmpty()) {
            err().println(span.nothingIn(Archive.folder(config, "journal")));
        }
    }
}
