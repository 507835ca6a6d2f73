package limbic.firmware.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import limbic.firmware.forecast.model.BatchModels;
import limbic.firmware.forecast.model.Fitted;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.state.Envelope;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
    private static final Fitted FIT = new Fitted(
            new Fitted.Coverage(2, Durations.HOUR, 3, 4), new float[] {-1, 1, 5, 9}, new byte[] {7, 8, 9}, 0);
    private static final Settings SETTINGS =
            new Settings(BatchModels.SMN).with("generations", "12").with(FIT);

    @TempDir
    Path folder;

    private Settings read(byte[] file) throws IOException {
        return ModelFile.read(Files.write(folder.resolve("model"), file));
    }

    @Test
    void aModelIsReadAsItWasWritten() throws IOException {
        Settings read = read(ModelFile.encode(SETTINGS));
        assertThat(read.model()).isSameAs(BatchModels.SMN);
        assertThat(read.whole("generations")).isEqualTo(12);
        assertThat(read.fitted().orElseThrow()).usingRecursiveComparison().isEqualTo(FIT);
    }

    @Test
    void aFileThatIsCutShortIsRefusedEvenIfItsChecksumHolds() {
        byte[] whole = ModelFile.encode(SETTINGS);
        for (int length = Envelope.overheadBytes(); length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(cut))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("copy it again");
            Envelope.seal(ByteBuffer.wrap(cut).position(length - Integer.BYTES));
            assertThatThrownBy(() -> read(cut))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("ends too soon");
        }
    }

    @Test
    void aMissingFileIsNamed() {
        assertThatThrownBy(() -> ModelFile.read(folder.resolve("absent")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("absent");
    }
}
