package limbic.tools.table;

import java.util.Optional;
import limbic.firmware.text.Words;

/** Counts one kind of thing that could not be read, and keeps the first as an example. */
final class Skips {
    private final String noun;
    private long count;
    private String first = "";

    Skips(String noun) {
        this.noun = noun;
    }

    void add(long line, String text) {
        if (count++ == 0) {
            first = "line " + line + ": " + Words.quote(text);
        }
    }

    long count() {
        return count;
    }

    String first() {
        return first;
    }

    Optional<String> describe(String reason) {
        return count == 0
                ? Optional.empty()
                : Optional.of(Words.count(count, noun) + " " + reason + " (" + first + ")");
    }
}
