package limbic.tools.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import limbic.tools.testing.Csv;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums of columns that were not written together. */
class SumsTest {
    private static final String TAGS = "TagName,DateTime,Value\n";

    @TempDir
    Path folder;

    private static String tag(String name, int count, int minutes, IntFunction<Object> value) {
        return IntStream.range(0, count)
                .filter(row -> value.apply(row) != null)
                .mapToObj(row -> name + "," + at(minutes * row) + "," + value.apply(row) + "\n")
                .collect(Collectors.joining());
    }

    private static String at(int minutes) {
        return Instant.ofEpochMilli(SteppedRig.MONDAY_MILLIS)
                .plusSeconds(60L * minutes)
                .toString();
    }

    private double[] replayed(String text, Object... flags) throws IOException {
        return Csv.column(Csv.written(folder, text, "replay", flags), "actual");
    }

    @ParameterizedTest
    @ValueSource(strings = {TAGS, "entity_id,last_changed,state\n"})
    void aSlowTotalsRiseIsSpreadBesideAQuickOne(String header) throws IOException {
        String text = header + tag("a", 361, 5, row -> 5000 + 10 * row) + tag("b", 31, 60, row -> 9000 + 60 * row);
        List<Map<String, String>> steps =
                Csv.written(folder, text, "replay", "--target=a", "--plus=b", "--counter", "--step=15m").stream()
                        .filter(row -> row.get("time").compareTo(at(0)) >= 0
                                && row.get("time").compareTo(at(1800)) < 0)
                        .toList();
        assertThat(Csv.column(steps, "actual")).hasSize(120).containsOnly(new double[] {45}, within(0.01));
    }

    @Test
    void aTagThatStopsIsMissingAndNotZero() throws IOException {
        double[] hours = replayed(
                TAGS + tag("a", 864, 5, row -> 100) + tag("b", 300, 5, row -> 50),
                "--target=a",
                "--plus=b",
                "--step=1h");
        assertThat(Arrays.stream(hours).filter(Double::isFinite)).hasSize(25).containsOnly(150.0);
    }

    @Test
    void aSumWithASetPointIsMissingJustWhileItsOtherTagIs() throws IOException {
        String text = TAGS
                + tag("sp", 2, 2880, row -> 2000)
                + tag("a", 576, 5, row -> row >= 120 && row < 264 ? null : 100 + row % 2)
                + tag("x", 576, 5, row -> row % 2);
        double[] hours = replayed(text, "--target=sp", "--plus=a", "--step=1h");
        assertThat(Arrays.stream(hours, 11, 22).filter(Double::isFinite)).isEmpty();
        assertThat(Arrays.copyOfRange(hours, 22, 48)).containsOnly(2100.5);
        assertThat(Csv.written(folder, text, "estimate", "--target=sp", "--plus=a", "--inputs=x"))
                .filteredOn(row -> row.get("time").compareTo(at(610)) > 0
                        && row.get("time").compareTo(at(1320)) < 0)
                .isNotEmpty()
                .allMatch(row -> row.get("actual").isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"1.2 kW, 300", "1.2, 300 W", "1.2, 300"})
    void aHeadersUnitCountsInASum(String first, String second) throws IOException {
        String text = IntStream.range(0, 30)
                .mapToObj(row -> at(60 * row) + "," + first + "," + second)
                .collect(Collectors.joining("\n", "time,A (kW),C (W)\n", "\n"));
        assertThat(replayed(text, "--target=A (kW)", "--plus=C (W)")).containsOnly(1.5);
    }
}
