package limbic.tools.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** What a file's running totals cannot tell. */
public final class TotalWarnings {
    /** Less is lost where rows are closer. */
    private static final long LEAST_SPACING_MILLIS = 5 * Durations.MINUTE;

    private TotalWarnings() {}

    /** For a column, or each term of a sum. {@code advice} says how to ask for a net total, unless that was done. */
    public static List<String> of(Recording recording, int column, Optional<String> advice) {
        Optional<Terms> terms = recording.terms().filter(any -> column == 0);
        if (terms.isPresent()) {
            return terms.get().sum().places(terms.get().kept()).stream()
                    .flatMap(term -> of(terms.get().recording(), term, advice).stream())
                    .toList();
        }
        List<String> warnings = new ArrayList<>();
        Summary total = recording.summary(column);
        String name = Words.quote(recording.columns().get(column));
        advice.filter(any -> total.runsBackwards())
                .ifPresent(how -> warnings.add(
                        name + " runs backwards at times, which counts as no use: " + how + " for the net energy."));
        long spacingMillis = recording.spacing(column).medianMillis();
        if (total.resetsToZero() > 0 && spacingMillis >= LEAST_SPACING_MILLIS) {
            warnings.add(name + " reads 0 at " + Words.count(total.resetsToZero(), "reset") + ", so the use in the "
                    + Durations.format(spacingMillis) + " before each is unknown, and a peak there is missed.");
        }
        return warnings;
    }
}
