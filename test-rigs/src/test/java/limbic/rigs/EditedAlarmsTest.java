package limbic.rigs;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An edit, and the restart that it needs, cost no alarm. */
class EditedAlarmsTest extends ScenarioText {
    private void editAt(String time, String config) throws IOException {
        Files.writeString(folder.resolve("edited.toml"), config);
        at(time, "edit", "config = 'edited.toml'");
    }

    @Test
    void aStandingAlarmOutlastsANewNameWithANewLimit() throws IOException {
        set("0s", "t", 25);
        String keys = "type = 'limit', sensor = 't', above = 19, on_delay = '30m'";
        editAt("40m", BOARD + alarm(keys).replace("alarm.a", "alarm.warm"));
        expect("pin = 17, stays = 'high'", "40m2s", "50m");
        run(BOARD + alarm(HOT + ", on_delay = '30m'"), "50m");
    }

    @Test
    void anAlarmWithoutAnOutputKeepsItsLatchUnderANewNameAndLimit() throws IOException {
        set("1m", "t", 25, "until = '70s'");
        editAt("2m", BOARD + alarm(HOT.replace("20", "21.5") + ", latch = true").replace("alarm.a", "alarm.warm"));
        expect("pin = 17, stays = 'high'", "2m2s", "3m");
        run(BOARD + "alarm.a = { " + HOT + ", latch = true }", "3m");
    }

    @Test
    void anUnrelatedAlarmDoesNotInheritTheLatchOfOneThatWasRemoved() throws IOException {
        set("1m", "t", 25, "until = '70s'");
        editAt("2m", BOARD + alarm("type = 'sensor-fault', latch = true").replace("alarm.a", "alarm.broken"));
        expect("pin = 17, stays = 'low'", "2m2s", "3m");
        run(BOARD + alarm(HOT + ", latch = true"), "3m");
    }

    @ParameterizedTest
    @CsvSource({"19, 30m, 30m, 30m5s", "20, 28m, 28m, 28m5s"})
    void aRunningDelayOutlastsANewLimitOrDelay(int limit, String delay, String from, String until) throws IOException {
        set("0s", "t", 25);
        editAt("25m", BOARD + alarm("type = 'limit', sensor = 't', above = " + limit + ", on_delay = '" + delay + "'"));
        expect("pin = 17, becomes = 'high'", from, until);
        run(BOARD + alarm(HOT + ", on_delay = '30m'"), "35m");
    }

    @ParameterizedTest
    @CsvSource({"1s, 62400ms", "1m, 62400ms", "1m, 62600ms"})
    void aShortEventJustBeforeARestartIsKept(String period, String until) throws IOException {
        set("62100ms", "door", 1, "until = '" + until + "'");
        at("62600ms", "restart");
        expect("pin = 17, stays = 'high'", "65s", "3m");
        run(
                BOARD + "board.sample_period = '" + period + "'\n" + """
                device.header.type = "gpio"
                sensor.door = { device = "header", pin = 22, simulate = 0 }
                """
                        + alarm("type = 'limit', sensor = 'door', above = 0.5, latch = true"),
                "3m");
    }
}
