package limbic.firmware.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetiredTest {

    private final FailingDisk disk = new FailingDisk();
    private final List<String> warnings = new ArrayList<>();

    private final Retired retired = new Retired(disk);

    private void retire(int value, String... keys) throws IOException {
        StoredSection section = new StoredSection(3, new byte[] {(byte) value});
        retired.update(Stream.of(keys).collect(Collectors.toMap(key -> key, key -> section)), Set.of());
    }

    /** 0 if it is not kept. */
    private int found(String key) throws IOException {
        return retired.find(key, warnings::add)
                .map(section -> (int) section.bytes().get())
                .orElse(0);
    }

    @Test
    void aSectionComesBackUnderItsOwnKeyUntilTheStateHoldsIt() throws IOException {
        disk.files.put("state", new byte[1]);
        retire(1, "a");
        retire(2, "b");
        assertThat(disk.folderChanged).isFalse();
        assertThat(retired.find("a", warnings::add).orElseThrow().revision()).isEqualTo(3);
        assertThat(List.of(found("a"), found("b"), found("c"))).containsExactly(1, 2, 0);

        retired.update(Map.of(), Set.of("a"));
        assertThat(List.of(found("a"), found("b"))).containsExactly(0, 2);
        assertThat(disk.files).hasSize(2).containsKey("state");
    }

    /**
     * The CRC-32 of "a" is e8b7be43, and its hash code 0x61. A release that named files by the second wrote the first.
     */
    @Test
    void aFileIsNamedByTheNumberOfItsEditAndTheDigestOfItsKey() throws IOException {
        retire(1, "a");
        disk.files.put("retired-1728000001-e8b7be4300000061", disk.files.remove("retired-1-e8b7be4300000061"));
        assertThat(found("a")).isEqualTo(1);
        retire(2, "a");
        assertThat(disk.files).containsKey("retired-1728000002-e8b7be4300000061");
    }

    @Test
    void theLatestRetirementOfAKeyIsTheOneThatIsFound() throws IOException {
        retire(1, "a");
        retired.update(Map.of("a", new StoredSection(1, new byte[] {2})), Set.of("a"));
        assertThat(found("a")).isEqualTo(2);
        retire(3, "a");
        assertThat(found("a")).isEqualTo(3);
        retire(4, "a");
        assertThat(found("a")).isEqualTo(4);
    }

    @Test
    void aDamagedFileIsReportedAndAnEarlierOneIsUsed() throws IOException {
        retire(1, "a");
        retire(2, "a");
        String newest = Collections.max(disk.files.keySet());
        disk.files.get(newest)[14] ^= 1;
        assertThat(found("a")).isEqualTo(1);
        assertThat(warnings).singleElement().asString().contains(newest, "damaged");
    }

    @Test
    void past64FilesTheOldestGoButNoneOfTheLatestEdit() throws IOException {
        retire(1, "oldest");
        retire(1, "older");
        retire(1, IntStream.range(0, 63).mapToObj(n -> "k" + n).toArray(String[]::new));
        assertThat(List.of(found("oldest"), found("older"))).containsExactly(0, 1);
        retire(1, IntStream.range(0, 70).mapToObj(n -> "m" + n).toArray(String[]::new));
        assertThat(disk.files).hasSize(70);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 0"})
    void past64MebibytesTheOldestGo(long bytesMore, int kept) throws IOException {
        retire(1, "old");
        retire(2, "new");
        disk.listedSizes.put(Collections.min(disk.files.keySet()), (24L << 20) + bytesMore);
        disk.listedSizes.put(Collections.max(disk.files.keySet()), 40L << 20);
        retired.update(Map.of(), Set.of());
        assertThat(List.of(found("old"), found("new"))).containsExactly(kept, 2);
    }

    @Test
    void aCutAtAnyOperationLosesNothingThatWasKeptAndLeavesNoTornSection() throws IOException {
        Set<Boolean> finished = new HashSet<>();
        for (int operations = 0; operations <= 4; operations++) {
            disk.files.clear();

            retire(1, "old");
            disk.operationsLeft = operations;
            boolean whole = catchThrowable(() -> retire(2, "new")) == null;
            disk.cutPower(5);

            finished.add(whole);
            assertThat(found("old")).isEqualTo(1);
            assertThat(found("new")).isIn(whole ? 2 : 0, 2);
            retire(2, "new");
            assertThat(found("new")).isEqualTo(2);
        }
        assertThat(finished).containsExactlyInAnyOrder(false, true);
        assertThat(warnings).isEmpty();
    }
}
