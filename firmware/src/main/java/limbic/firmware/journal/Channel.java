package limbic.firmware.journal;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.signal.SensorSpec;

/** What a column of the history is. Under another name or unit it is another one. */
public record Channel(String name, String unit) {
    public static Channel of(SensorSpec sensor) {
        return new Channel(sensor.name(), sensor.unit());
    }

    /** The sensors, and then the signals that are supplied ahead. */
    public static List<Channel> of(Config config) {
        return Stream.concat(
                        config.sensors().stream().map(Channel::of),
                        config.suppliedAhead().stream().map(Channel::ahead))
                .toList();
    }

    public static Channel ahead(String signal) {
        return new Channel(signal, "known ahead");
    }

    /** To compare by, since a record's own equals has the JVM generate some sixty classes. */
    public String key() {
        return name + "\t" + unit;
    }
}
