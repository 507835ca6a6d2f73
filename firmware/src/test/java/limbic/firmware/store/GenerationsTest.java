package limbic.firmware.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import limbic.firmware.text.InputException;
import org.junit.jupiter.api.Test;

class GenerationsTest {
    /** Loses power at one chosen operation. What was not synced is then torn at one chosen byte. */
    private static final class FailingDisk implements Disk {
        final Map<String, byte[]> files = new HashMap<>();
        final Set<String> unsynced = new HashSet<>();
        int operationsLeft = Integer.MAX_VALUE;

        private void operate() throws IOException {
            if (operationsLeft-- <= 0) {
                throw new IOException("No space left on device");
            }
        }

        void cutPower(int keptBytes) {
            unsynced.forEach(name -> files.computeIfPresent(name, (key, bytes) -> Arrays.copyOf(bytes, keptBytes)));
            unsynced.clear();
            operationsLeft = Integer.MAX_VALUE;
        }

        @Override
        public String pathOf(String name) {
            return name;
        }

        @Override
        public boolean exists(String name) {
            return files.containsKey(name);
        }

        @Override
        public byte[] read(String name) {
            return files.get(name);
        }

        @Override
        public void write(String name, ByteBuffer bytes) throws IOException {
            files.put(name, Arrays.copyOf(bytes.array(), bytes.limit()));
            unsynced.add(name);
            operate();
        }

        @Override
        public void sync(String name) throws IOException {
            operate();
            unsynced.remove(name);
        }

        @Override
        public void rename(String from, String to) throws IOException {
            operate();
            files.put(to, files.remove(from));
            if (unsynced.remove(from)) {
                unsynced.add(to);
            }
        }

        @Override
        public void delete(String name) throws IOException {
            operate();
            files.remove(name);
        }

        @Override
        public Map<String, Long> list() {
            Map<String, Long> sizes = new HashMap<>();
            files.forEach((name, bytes) -> sizes.put(name, (long) bytes.length));
            return sizes;
        }

        @Override
        public void syncFolder() throws IOException {
            operate();
        }
    }

    private final FailingDisk disk = new FailingDisk();
    private final Generations file = new Generations(disk, "state");
    private final List<String> warnings = new ArrayList<>();

    private static ByteBuffer image(int generation) {
        return StateImage.sealed(
                "part",
                new StoredSection(1, ByteBuffer.allocate(4).putInt(generation).array()));
    }

    private int loaded() throws IOException {
        return file.load(warnings::add).get("part").bytes().getInt();
    }

    @Test
    void aCutAtAnyOperationAndAnyByteLeavesTheOldStateOrTheNew() throws IOException {
        Set<Integer> seen = new HashSet<>();
        for (int operations = 0; operations <= 5; operations++) {
            for (int bytes = 0; bytes <= image(0).limit(); bytes++) {
                disk.files.clear();
                file.save(image(1));
                file.save(image(2));
                disk.operationsLeft = operations;
                Throwable failure = org.assertj.core.api.Assertions.catchThrowable(() -> file.save(image(3)));
                disk.cutPower(bytes);

                assertThat(loaded()).isBetween(failure == null ? 3 : 2, 3);
                seen.add(loaded());
                file.save(image(4));
                assertThat(loaded()).isEqualTo(4);
            }
        }
        assertThat(seen).containsExactlyInAnyOrder(2, 3);
        assertThat(warnings).isEmpty();
    }

    @Test
    void everyDamagedFileIsKeptAndThePreviousOneIsUsed() throws IOException {
        file.save(image(1));
        for (int place = 0; place < image(0).limit(); place++) {
            file.save(image(1));
            file.save(image(2));
            byte[] damaged = disk.files.get("state");
            damaged[place] ^= 0x10;

            assertThat(loaded()).isEqualTo(1);
            assertThat(disk.files.get("state.damaged-" + (place + 1))).isSameAs(damaged);
            assertThat(warnings).hasSize(place + 1);
        }
    }

    @Test
    void aFileFromANewerReleaseIsRefusedAndLeftAlone() throws IOException {
        ByteBuffer newer = image(1).putInt(8, 3);
        file.save(Envelope.seal(newer.position(newer.limit() - Integer.BYTES)));

        assertThatThrownBy(this::loaded).isInstanceOf(InputException.class).hasMessageContaining("newer release");
        assertThat(disk.files).containsOnlyKeys("state");
    }
}
