package limbic.firmware.device;

import java.util.List;
import java.util.Optional;
import limbic.firmware.meter.Counting;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.device.Device;
import limbic.hal.device.SharedReadings;
import limbic.hal.protocol.WatchedFiles;

/**
 * Sensors whose readings come from the broker.
 *
 * @param onChange whether its senders publish only when a value changes
 * @param availabilityTopic where they say whether they are online
 */
public record TopicsSpec(
        String name,
        long usualSilenceMillis,
        boolean onChange,
        Optional<String> availabilityTopic,
        Optional<Keepalive> keepalive,
        List<Topic> topics)
        implements DeviceSpec {
    /** A message without which the senders fall silent. */
    public record Keepalive(String topic, String payload) {}

    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        String payload = device.text("keepalive_payload", "");
        if (device.has("keepalive_payload") && !device.has("keepalive_topic")) {
            device.problem("keepalive_payload", "keepalive_payload needs keepalive_topic");
        }
        return new TopicsSpec(
                device.name(),
                device.millis("report_period", 10, Durations.DAY, Durations.MINUTE),
                device.flag("on_change", false),
                topic(device, "availability_topic"),
                topic(device, "keepalive_topic").map(topic -> new Keepalive(topic, payload)),
                sensors.stream().map(Topic::read).toList());
    }

    private static Optional<String> topic(Section device, String key) {
        return device.has(key) ? Optional.of(Topic.name(device, key)) : Optional.empty();
    }

    /** What takes its place on a simulated board. */
    public FilesSpec simulated() {
        return FilesSpec.standIn(name, onChange ? Durations.SECOND : usualSilenceMillis, topics.size());
    }

    @Override
    public Counting.Kind counters() {
        return onChange ? Counting.Kind.HELD : Counting.Kind.POLLED;
    }

    @Override
    public Device open(Board board) {
        if (board.simulated()) {
            return onChange
                    ? new WatchedFiles(board, simulated().paths())
                    : simulated().open(board);
        }
        return onChange
                ? SharedReadings.holding(topics.size(), board.monotonicClock())
                : new SharedReadings(topics.size(), board.monotonicClock());
    }

    @Override
    public boolean needsBroker() {
        return true;
    }

    @Override
    public String describe(int channel) {
        Topic topic = topics.get(channel);
        return "MQTT topic " + topic.name()
                + (topic.field().isEmpty() ? "" : ", field " + String.join(".", topic.field()));
    }
}
