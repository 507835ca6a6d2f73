package limbic.firmware.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import limbic.firmware.text.InputException;
import org.junit.jupiter.api.Test;

class GenerationsTest {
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
                assertThat(disk.folderChanged).isFalse();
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
