package limbic.firmware.device;

import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.device.Device;
import limbic.hal.device.SharedReadings;

/** Sensors whose readings come from the broker, which puts them in {@code readings}. */
public record TopicsSpec(String name, long usualSilenceMillis, List<Topic> topics) implements DeviceSpec {
    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        return new TopicsSpec(
                device.name(),
                device.millis("report_period", 10, Durations.DAY, Durations.MINUTE),
                sensors.stream().map(Topic::read).toList());
    }

    /** What takes its place on a simulated board. */
    public FilesSpec simulated() {
        return new FilesSpec(
                name,
                usualSilenceMillis,
                IntStream.range(0, topics.size())
                        .mapToObj(channel -> name + "/" + channel)
                        .toList());
    }

    @Override
    public Device open(Board board) throws HardwareException {
        return board.simulated() ? simulated().open(board) : new SharedReadings(topics.size());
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
