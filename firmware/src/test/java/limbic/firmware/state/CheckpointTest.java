package limbic.firmware.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import limbic.hal.sim.SteppedClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    @Test
    void aWriteThatDoesNotEndIsTroubleAfterTwentySeconds(@TempDir Path folder) throws IOException {
        SteppedClock clock = new SteppedClock(0);
        List<String> seen = new ArrayList<>();
        Checkpoint[] checkpoint = new Checkpoint[1];
        Checkpoint.Prerequisite slow = () -> {
            for (long seconds : new long[] {19, 21}) {
                clock.sleepUntil(seconds * 1_000_000_000L);
                seen.add(checkpoint[0].trouble());
            }
        };
        try (StateFolder disk = new StateFolder(folder)) {
            checkpoint[0] = new Checkpoint(
                    new StateFile(new Generations(disk, "alarms"), List.of()), slow, new SaveSchedule(1, 1, 0), clock);
            checkpoint[0].saveDirectly();
        }
        assertThat(seen).containsExactly(null, "the disk has not answered for over 20 s");
        assertThat(checkpoint[0].trouble()).isNull();
    }

    @Test
    void aStateThatComesWithinReachAfterTheStartIsKeptAndNamed(@TempDir Path folder) throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.resolve("late"));
        List<String> warnings = new ArrayList<>();
        try (StateFolder disk = new StateFolder(link)) {
            Generations file = new Generations(disk, "alarms");
            file.load(warnings::add);
            assertThatThrownBy(() -> file.save(ByteBuffer.allocate(1))).isInstanceOf(IOException.class);
            Files.writeString(Files.createDirectory(folder.resolve("late")).resolve("alarms"), "a latch");
            file.save(ByteBuffer.allocate(1));
        }
        assertThat(link.resolve("alarms.damaged-1")).hasContent("a latch");
        assertThat(warnings).singleElement().asString().contains("could not be read at the start", "alarms.damaged-1");
    }
}
