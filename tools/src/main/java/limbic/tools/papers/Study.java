package limbic.tools.papers;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import limbic.firmware.text.Words;
import limbic.tools.show.TextTable;

/** The experiments that share a protocol and a measure. */
public record Study(String title, String protocol, List<Outcome> outcomes) {
    /** Runs them all. Those whose files are not in the folder are left out. */
    public static List<Study> all(DataFolder data, DoubleConsumer progress) {
        List<Function<DataFolder, Study>> studies = List.of(
                EmotionalStudy::run,
                NfcbelStudy::run,
                unused -> AmhnfsStudy.rossler(),
                AmhnfsStudy::energy,
                NeuronStudy::run);
        List<Study> done = new ArrayList<>();
        for (Function<DataFolder, Study> study : studies) {
            done.add(study.apply(data));
            progress.accept((double) done.size() / studies.size());
        }
        return done.stream().filter(study -> !study.outcomes().isEmpty()).toList();
    }

    public TextTable table() {
        TextTable table = new TextTable("Series", "Model", "Published", "Measured", "Naive", "Data", "Verdict");
        for (Outcome row : outcomes) {
            table.add(
                    row.series(),
                    row.model(),
                    figures(row.published()),
                    figures(row.measured()),
                    figures(row.naive()),
                    Words.of(row.data()),
                    row.verdict());
        }
        return table;
    }

    private static String figures(List<Double> values) {
        return values.stream()
                .map(value -> values.size() == 1 ? Words.number(value) : String.format(Locale.ROOT, "%.4f", value))
                .collect(joining(" "));
    }
}
