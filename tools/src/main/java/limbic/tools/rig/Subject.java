package limbic.tools.rig;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.text.Words;

/** Something that is either on or off: a pin that is high, an alarm that is raised, or a sensor that has failed. */
record Subject(Kind kind, String name) {
    enum Kind {
        PIN("low", "high"),
        ALARM("clear", "raised"),
        SENSOR("ok", "failed");

        private final String off;
        private final String on;

        Kind(String off, String on) {
            this.off = off;
            this.on = on;
        }

        String word(boolean isOn) {
            return isOn ? on : off;
        }
    }

    /** The pins, the alarms and the sensors, each in the configuration's order. */
    static List<Subject> all(Config config) {
        return Stream.of(
                        config.outputs().stream().map(output -> new Subject(Kind.PIN, Integer.toString(output.pin()))),
                        config.alarms().stream().map(alarm -> new Subject(Kind.ALARM, alarm.name())),
                        config.sensors().stream().map(sensor -> new Subject(Kind.SENSOR, sensor.name())))
                .flatMap(some -> some)
                .toList();
    }

    @Override
    public String toString() {
        return Words.of(kind) + " " + name;
    }
}
