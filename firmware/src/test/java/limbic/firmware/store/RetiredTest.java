package limbic.firmware.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetiredTest {
    private static final long START = 20_000 * Durations.DAY;

    private final FailingDisk disk = new FailingDisk();
    private final List<String> warnings = new ArrayList<>();

    private Retired after(long millis) {
        return new Retired(disk, OptionalLong.of(START + millis));
    }

    private Retired undated() {
        return new Retired(disk, OptionalLong.empty());
    }

    private static void retire(Retired retired, int value, String... keys) throws IOException {
        StoredSection section = new StoredSection(3, new byte[] {(byte) value});
        retired.update(Stream.of(keys).collect(Collectors.toMap(key -> key, key -> section)), Set.of());
    }

    private static void tidy(Retired retired) throws IOException {
        retired.update(Map.of(), Set.of());
    }

    /** 0 if it is not kept. */
    private int found(Retired retired, String key) throws IOException {
        return retired.find(key, warnings::add)
                .map(section -> (int) section.bytes().get())
                .orElse(0);
    }

    @Test
    void aSectionComesBackUnderItsOwnKeyUntilTheStateHoldsIt() throws IOException {
        disk.files.put("state", new byte[1]);
        retire(after(0), 1, "a");
        retire(after(0), 2, "b");
        assertThat(disk.folderChanged).isFalse();
        assertThat(after(0).find("a", warnings::add).orElseThrow().revision()).isEqualTo(3);
        assertThat(List.of(found(after(0), "a"), found(after(0), "b"), found(after(0), "c")))
                .containsExactly(1, 2, 0);

        after(0).update(Map.of(), Set.of("a"));
        assertThat(List.of(found(after(0), "a"), found(after(0), "b"))).containsExactly(0, 2);
        assertThat(disk.files).hasSize(2).containsKey("state");
    }

    /** The CRC-32 of "a" is e8b7be43, and its hash code 0x61. */
    @Test
    void aFileIsNamedByTheSecondAndTheDigestOfItsKey() throws IOException {
        retire(after(1999), 1, "a");
        assertThat(disk.files).containsOnlyKeys("retired-1728000001-e8b7be4300000061");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1000, 0"})
    void itIsKeptForThirtyDays(long millisMore, int kept) throws IOException {
        retire(after(0), 1, "a");
        Retired later = after(30 * Durations.DAY + millisMore);
        assertThat(found(later, "a")).isEqualTo(kept);
        tidy(later);
        assertThat(disk.files).hasSize(kept);
    }

    @Test
    void withoutADateNothingGrowsOldAndTheDaysBeginWithTheFirstDate() throws IOException {
        retire(after(0), 1, "dated");
        retire(undated(), 2, "undated");
        tidy(undated());
        assertThat(found(undated(), "dated")).isEqualTo(1);
        tidy(after(100 * Durations.DAY));
        tidy(after(110 * Durations.DAY));
        assertThat(found(after(130 * Durations.DAY), "undated")).isEqualTo(2);
        assertThat(found(after(131 * Durations.DAY), "undated")).isZero();
    }

    @Test
    void theLatestRetirementOfAKeyIsTheOneThatIsFound() throws IOException {
        retire(after(0), 1, "a");
        after(0).update(Map.of("a", new StoredSection(1, new byte[] {2})), Set.of("a"));
        assertThat(found(after(0), "a")).isEqualTo(2);
        retire(after(1000), 3, "a");
        assertThat(found(after(1000), "a")).isEqualTo(3);
        retire(undated(), 4, "a");
        assertThat(found(after(2000), "a")).isEqualTo(4);
    }

    @Test
    void aDamagedFileIsReportedAndAnEarlierOneIsUsed() throws IOException {
        retire(after(0), 1, "a");
        retire(after(1000), 2, "a");
        String newest = Collections.max(disk.files.keySet());
        disk.files.get(newest)[14] ^= 1;
        assertThat(found(after(1000), "a")).isEqualTo(1);
        assertThat(warnings).singleElement().asString().contains(newest, "damaged");
    }

    @Test
    void past64FilesTheOldestGoButNoneOfTheLatestEdit() throws IOException {
        retire(after(0), 1, "oldest");
        retire(after(1000), 1, "older");
        retire(after(2000), 1, IntStream.range(0, 63).mapToObj(n -> "k" + n).toArray(String[]::new));
        assertThat(List.of(found(after(2000), "oldest"), found(after(2000), "older")))
                .containsExactly(0, 1);
        retire(after(3000), 1, IntStream.range(0, 70).mapToObj(n -> "m" + n).toArray(String[]::new));
        assertThat(disk.files).hasSize(70);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 0"})
    void past64MebibytesTheOldestGo(long bytesMore, int kept) throws IOException {
        retire(after(0), 1, "old");
        retire(after(1000), 2, "new");
        disk.listedSizes.put(Collections.min(disk.files.keySet()), (24L << 20) + bytesMore);
        disk.listedSizes.put(Collections.max(disk.files.keySet()), 40L << 20);
        tidy(after(2000));
        assertThat(List.of(found(after(2000), "old"), found(after(2000), "new")))
                .containsExactly(kept, 2);
    }

    @Test
    void aCutAtAnyOperationLosesNothingThatWasKeptAndLeavesNoTornSection() throws IOException {
        Set<Boolean> finished = new HashSet<>();
        for (int operations = 0; operations <= 6; operations++) {
            disk.files.clear();
            retire(after(-31 * Durations.DAY), 9, "expired");
            retire(undated(), 1, "old");
            disk.operationsLeft = operations;
            boolean whole = catchThrowable(() -> retire(after(0), 2, "new")) == null;
            disk.cutPower(5);

            finished.add(whole);
            assertThat(found(after(0), "old")).isEqualTo(1);
            assertThat(found(after(0), "new")).isIn(whole ? 2 : 0, 2);
            retire(after(0), 2, "new");
            assertThat(disk.files).hasSize(2);
        }
        assertThat(finished).containsExactlyInAnyOrder(false, true);
        assertThat(warnings).isEmpty();
    }
}
