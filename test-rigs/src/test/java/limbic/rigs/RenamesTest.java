package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.StateFile;
import limbic.firmware.toml.TomlFile;
import limbic.tools.rig.MemoryDisk;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which alarm has the state after an edit. The first sensor has been at 100, and the second at 0. */
class RenamesTest {
    private final MemoryDisk disk = new MemoryDisk();

    /** Sensors are "name:channel", and alarms "name:sensor:limit:output", where - is none. */
    private static Config config(String sensors, String alarms) {
        StringBuilder toml = new StringBuilder("device.adc.type = 'ads1115'\noutput = { p.pin = 17, q.pin = 27 }\n");
        for (String sensor : sensors.split(" ")) {
            toml.append("sensor.%s = { device = 'adc', channel = %s, scale = 100 }\n"
                    .formatted((Object[]) sensor.split(":")));
        }
        for (String alarm : alarms.split(" ")) {
            toml.append("alarm.%s = { type = 'limit', latch = true, sensor = '%s', above = %s, output = '%s' }\n"
                    .formatted((Object[]) alarm.split(":"))
                    .replace(", output = '-'", ""));
        }
        return ConfigReader.read(TomlFile.parse(toml.toString(), "test"), List.of());
    }

    private List<String> after(String before, boolean shelved, String sensors, String alarms) throws IOException {
        Config first = config("x:0 y:1", before);
        Pipeline old = Pipeline.of(first);
        old.cycle(new Moment().set(0, 0), new double[] {1, 0});
        if (shelved) {
            old.alarms().get(0).shelve(0, Long.MAX_VALUE / 2);
        }
        StateFile file = StateParts.on(disk, first, old).alarms();
        file.capture();
        file.write();
        Config second = config(sensors, alarms);
        Pipeline edited = Pipeline.of(second);
        StateParts.on(disk, second, edited).restore(warning -> {});
        return edited.alarms().stream()
                .filter(alarm -> alarm.state() == (shelved ? AlarmState.SHELVED : AlarmState.UNACKNOWLEDGED))
                .map(alarm -> alarm.spec().name())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a:x:50:-              | w:0 y:1 | b:w:55:-                | b
            hi:x:50:p hh:x:150:p  | x:0 y:1 | trip:x:160:p warn:x:60:p | warn
            a:x:50:p              | x:0 y:1 | hh:x:150:p hi:x:55:p    | hi
            a:x:50:- b:y:50:-     | v:1 w:0 | c:v:50:- d:w:50:-       | d
            a:x:50:p              | x:0 y:1 | a:y:50:q b:x:55:p       | b
            a:x:50:p              | x:0 y:1 | smoke:y:0.5:p           |
            a:x:50:p              | x:0 y:1 | a:y:0.5:p               | a
            """)
    void aLatchGoesToTheAlarmThatIsMostLikeIt(String before, String sensors, String alarms, String heir)
            throws IOException {
        assertThat(after(before, false, sensors, alarms))
                .isEqualTo(Stream.ofNullable(heir).toList());
    }

    @ParameterizedTest
    @CsvSource({"b:x:50:p, b", "a:x:60:p, a", "b:x:150:p, ", "smoke:y:0.5:p, "})
    void aShelfNeverSilencesWhatMayBeAnotherAlarm(String alarms, String silenced) throws IOException {
        assertThat(after("a:x:50:p", true, "x:0 y:1", alarms))
                .isEqualTo(Stream.ofNullable(silenced).toList());
    }
}
