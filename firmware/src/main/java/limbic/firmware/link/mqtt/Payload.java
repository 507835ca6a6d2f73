package limbic.firmware.link.mqtt;

import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import org.jspecify.annotations.Nullable;

/** One message, which is parsed once however many read it. */
final class Payload {
    /** Whether the broker had kept it from before the subscription. */
    final boolean retained;

    private final String text;
    private @Nullable Object json;
    private @Nullable InputException malformed;

    Payload(String text, boolean retained) {
        this.retained = retained;
        this.text = text;
    }

    String text() {
        return text;
    }

    /** Whether it begins as an object or a list does. */
    boolean isStructured() {
        String start = text.stripLeading();
        return start.startsWith("{") || start.startsWith("[");
    }

    Object json() {
        if (malformed != null) {
            throw malformed;
        }
        try {
            json = json == null ? Json.parse(text) : json;
            return json;
        } catch (InputException e) {
            malformed = e;
            throw e;
        }
    }
}
