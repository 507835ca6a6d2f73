package limbic.firmware.state;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import limbic.firmware.learn.State;
import limbic.firmware.signal.Signals;
import limbic.firmware.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateImageTest {
    /** Revision 1 had a count, and revision 2 added its double. */
    private static final class Tally implements Persistent {
        int count;
        int twice;
        int migratedFrom;

        Tally(int count) {
            this.count = count;
            twice = 2 * count;
        }

        @Override
        public int revision() {
            return 2;
        }

        @Override
        public void exchange(State state, int revision) {
            count = state.exchange(count);
            twice = revision >= 2 ? state.exchange(twice) : twice;
        }

        @Override
        public void migrate(int fromRevision) {
            migratedFrom = fromRevision;
            twice = 2 * count;
        }
    }

    /** So many blocks of 1 MiB. */
    private record Bulk(int mebibytes) implements Persistent {
        @Override
        public int revision() {
            return 1;
        }

        @Override
        public void exchange(State state, int revision) {
            long[] block = new long[1 << 17];
            for (int b = 0; b < mebibytes; b++) {
                state.exchange(block);
            }
        }
    }

    @TempDir
    Path folder;

    private final Tally tally = new Tally(5);
    private final Part part = new Part("k", tally);

    private static byte[] ints(String numbers) {
        double[] values = Signals.numbers(numbers);
        ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES * values.length);
        Arrays.stream(values).forEach(value -> buffer.putInt((int) value));
        return buffer.array();
    }

    /** A file as the manual lays it out. */
    private static byte[] framed(String magic, String numbers) {
        byte[] content = ints(numbers);
        ByteBuffer file = ByteBuffer.allocate(content.length + 12)
                .put(magic.getBytes(US_ASCII))
                .put(content);
        CRC32 crc = new CRC32();
        crc.update(file.array(), 0, file.position());
        return file.putInt((int) crc.getValue()).array();
    }

    private Map<String, StoredSection> read(byte[] file) throws IOException {
        return StateImage.read(Files.write(folder.resolve("state"), file));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            the present revision | 2 | 7 15 | true  | 7 | 15 | 0
            an earlier one       | 1 | 7    | true  | 7 | 14 | 1
            too short            | 2 | 7    | false | 5 | 10 | 0
            too long             | 1 | 7 15 | false | 5 | 10 | 0
            """)
    void aSectionOfTheRightSizeIsRestoredAndMigrated(
            String kind, int revision, String stored, boolean used, int count, int twice, int migratedFrom) {
        Set<String> keys = StateImage.restore(
                List.of(new Part("other", new Tally(0)), part), Map.of("k", new StoredSection(revision, ints(stored))));
        assertThat(keys).isEqualTo(used ? Set.of("k") : Set.of());
        assertThat(List.of(tally.count, tally.twice, tally.migratedFrom)).containsExactly(count, twice, migratedFrom);
    }

    @Test
    void aSectionFromANewerReleaseIsRefused() {
        assertThatThrownBy(() -> new StoredSection(3, ints("7 15")).restore(part))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("revision 3", "reads up to 2");
        assertThat(tally.count).isEqualTo(5);
    }

    @Test
    void aFileIsItsFrameAroundEachKeyRevisionAndBlock() {
        StateImage image = new StateImage(List.of(new Part("", tally)));
        byte[] expected = framed("LIMBSTAT", "2 0 2 8 5 10");
        assertThat(image.sealed()).isEqualTo(ByteBuffer.wrap(expected));
        assertThat(image.bytes()).isEqualTo(expected.length);
    }

    @Test
    void eachPartHasItsOwnSectionAsOfTheLastCapture() {
        StateImage image = new StateImage(List.of(part, new Part("next", new Tally(1))));
        tally.count = 6;
        image.capture();
        tally.count = 7;
        assertThat(image.sections().get("k").bytes()).isEqualTo(ByteBuffer.wrap(ints("6 10")));
        assertThat(image.sections().get("next").bytes()).isEqualTo(ByteBuffer.wrap(ints("1 2")));
    }

    @Test
    void theSectionsOfTheFirstFormatAreOfRevisionOne() throws IOException {
        StoredSection section = read(framed("LIMBSTAT", "1 0 4 7")).get("");
        assertThat(section.revision()).isEqualTo(1);
        assertThat(section.bytes().getInt()).isEqualTo(7);
        assertThat(read(framed("LIMBSTAT", "2"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LIMBMODL | 1          | is not a Limbic state file
            LIMB     | 1          | is not a Limbic state file
            LIMBSTAT | 2 0 1 5 7  | a section ends too soon
            LIMBSTAT | 2 -1       | a section ends too soon
            LIMBSTAT | 3          | has format 3, from a newer release
            """)
    void aFileThatCannotBeUsedIsExplained(String magic, String content, String message) {
        assertThatThrownBy(() -> read(framed(magic, content)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void onlyAPlainFileIsRead() {
        assertThatThrownBy(() -> StateImage.read(folder)).hasMessageContaining("not a plain file");
        assertThatThrownBy(() -> StateImage.read(folder.resolve("absent")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("absent");
    }

    @Test
    void aStateThatCouldNotBeReadBackIsRefused() {
        assertThatThrownBy(() -> new StateImage(List.of(new Part("k", new Bulk(300)))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("would take 300 MiB");
    }

    @Test
    void aStateFileIsWrittenOnlyWhenItHasChanged() throws IOException {
        try (StateFolder disk = new StateFolder(folder.resolve("new"))) {
            StateFile file = new StateFile(new Generations(disk, "state"), List.of(part));
            file.write();
            file.capture();
            file.write();
            // The frame takes 16 bytes, the key 5, the revision 4 and the block 12.
            assertThat(disk.list()).isEqualTo(Map.of("lock", 0L, "state", 37L));
            assertThat(file.bytes()).isEqualTo(37);

            tally.count = 6;
            file.capture();
            file.write();
            assertThat(StateImage.read(Path.of(file.path())).get("k").bytes().getInt())
                    .isEqualTo(6);
            disk.delete("state");
            assertThat(new Generations(disk, "state")
                            .load(warning -> {})
                            .get("k")
                            .bytes()
                            .getInt())
                    .isEqualTo(5);
        }
    }

    @Test
    void aFolderWritesOnlyWhatRemainsOfABufferAndCanBeTakenAgainOnceItIsClosed() throws IOException {
        try (StateFolder disk = new StateFolder(folder)) {
            disk.write(
                    "part",
                    ByteBuffer.wrap(new byte[] {1, 2, 3, 4, 5}, 1, 3).slice().position(1));
        }
        try (StateFolder disk = new StateFolder(folder)) {
            assertThat(disk.read("part")).containsExactly(3, 4);
        }
    }
}
