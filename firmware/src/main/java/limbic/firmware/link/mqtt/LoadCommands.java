package limbic.firmware.link.mqtt;

import java.util.List;
import limbic.firmware.api.Operator;
import limbic.firmware.text.Durations;

/** What a load is told over MQTT: "skip", or a time to run for. */
final class LoadCommands {
    /** {@code label} has %s for the load's name. */
    record Button(String key, String label, String payload) {}

    private static final String SKIP = "skip";

    static final List<Button> BUTTONS = List.of(
            new Button("boost", "Run %s for an hour", "1h"),
            new Button(SKIP, "Skip %s for its day", SKIP),
            new Button("resume", "Put %s back on its plan", "0s"));

    private LoadCommands() {}

    static void obey(Operator operator, String load, String payload) {
        if (payload.equals(SKIP)) {
            operator.skip(load);
        } else {
            operator.boost(load, Durations.parseMillis(payload));
        }
    }
}
