package limbic.firmware.link.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import limbic.firmware.link.web.PageContent.Tone;
import limbic.firmware.text.Words;

/** Stands in for a firmware that cannot start, and shows its last words, which are in {@code log}. */
record FailureSite(Path log) implements Site {
    private static final int LARGEST_BYTES = 64 * 1024;

    @Override
    public WebAnswer view() {
        return new PageContent()
                .section("Why", lastWords().map(line -> PageContent.row(line, "", "", Tone.BAD)))
                .answer(
                        "Limbic is not running, so no alarm works.",
                        Tone.BAD,
                        "After an error in limbic.toml, mend the file and start the board again. After any other,"
                                + " Limbic tries again by itself.");
    }

    @Override
    public WebAnswer status() {
        return WebAnswer.text(503, "Limbic is not running.\n" + lastWords().collect(Collectors.joining("\n")));
    }

    @Override
    public WebAnswer metrics() {
        return status();
    }

    private Stream<String> lastWords() {
        try (InputStream in = Files.newInputStream(log)) {
            return new String(in.readNBytes(LARGEST_BYTES), UTF_8)
                    .lines()
                    .map(line -> Words.printable(line.replaceFirst("^limbic: ", "")))
                    .distinct();
        } catch (IOException e) {
            return Stream.of("The log cannot be read: " + e.getMessage());
        }
    }
}
