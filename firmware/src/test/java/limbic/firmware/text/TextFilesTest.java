package limbic.firmware.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    @ParameterizedTest
    @ValueSource(strings = {"Grüße2024", "äöü", "éé", "é", "§", "£5x", "Zeit;Meßgröße", "x"})
    void aShortTextReadsTheSameHoweverItWasSaved(String text, @TempDir Path folder) throws IOException {
        for (String saved : List.of("UTF-8", "windows-1252", "UTF-8 marked", "UTF-16LE marked", "UTF-16BE marked")) {
            Charset charset = Charset.forName(saved.replace(" marked", ""));
            Path file = Files.writeString(
                    folder.resolve("secret"), (saved.endsWith("marked") ? "\uFEFF" : "") + text, charset);
            assertThat(TextFiles.readSecret(file, "password")).as(saved).isEqualTo(text);
        }
    }
}
