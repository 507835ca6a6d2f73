package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.tools.papers.DataFolder;
import limbic.tools.papers.Study;
import limbic.tools.report.PapersReport;
import limbic.tools.show.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "papers", description = "Reruns the papers' experiments beside the published figures.")
final class PapersCommand extends BaseCommand {
    @Option(
            names = "--data",
            paramLabel = "FOLDER",
            description = "The public data files, which docs/papers.md lists. Without them only generated"
                    + " signals are run.")
    @Nullable
    Path folder;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Mixin
    ReportOption report;

    @Override
    void run() throws IOException {
        report.check(null);
        DataFolder data = new DataFolder(folder);
        List<Study> studies;
        try (Progress progress = new Progress(err(), "Running")) {
            studies = Study.all(data, progress);
        }
        if (json) {
            out().println(Json.write(Json.object(
                    "rows",
                    studies.stream()
                            .flatMap(study -> study.outcomes().stream()
                                    .map(row -> Json.object(
                                            "study", study.title(),
                                            "protocol", study.protocol(),
                                            "series", row.series(),
                                            "model", row.model(),
                                            "data", Words.of(row.data()),
                                            "published", row.published(),
                                            "measured", row.measured(),
                                            "naive", row.naive())))
                            .toList())));
        } else {
            studies.forEach(study -> out().printf("%s%n%s%n%n%s%n%n", study.title(), study.protocol(), study.table()));
            out().println("Naive is repeating the last value. On stand-in data a published figure is only a"
                    + " point of reference.");
        }
        if (!data.absent().isEmpty()) {
            err().println("Left out the experiments on " + Words.list(data.absent())
                    + ": give --data a folder that has them.");
        }
        report.write(
                () -> PapersReport.page(studies, data.absent()), data.opened().toArray(Path[]::new));
    }
}
