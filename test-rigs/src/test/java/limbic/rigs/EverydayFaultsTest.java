package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No dropout, restart, absent device, failing disk or short event costs an alarm. Each test is a scenario. */
class EverydayFaultsTest extends ScenarioText {

    @Test
    void aBadSampleEveryTwentyMinutesOnlyPausesADelayOfThirty() throws IOException {
        set("0s", "u", 25);
        set("20m", "u", 999, "until = '20m2s'");
        expect("alarm = 'a', becomes = 'raised'", "30m", "30m5s");
        run(BOARD + alarm("type = 'limit', sensor = 'u', above = 20, on_delay = '30m'"), "40m");
    }

    @ParameterizedTest
    @CsvSource({"restart, 30m5s", "power-cut, 31m5s"})
    void aDelayOutlastsAStop(String stop, String latest) throws IOException {
        set("0s", "t", 25);
        at("20m30s", stop);
        expect("alarm = 'a', becomes = 'raised'", "30m", latest);
        run(BOARD + alarm(HOT + ", on_delay = '30m'"), "40m");
    }

    /** It warms by 1 a minute from 12m on, so by 8 within ten minutes at 20m. */
    @ParameterizedTest
    @ValueSource(strings = {"restart", "power-cut", "unplug"})
    void aRatesWindowOutlastsAGap(String gap) throws IOException {
        at("12m", "ramp", "sensor = 't', value = 21, over = '20m'");
        at("17m", gap, gap.equals("unplug") ? new String[] {"device = 'adc', until = '18m'"} : new String[0]);
        expect("alarm = 'a', becomes = 'raised'", "19m55s", "20m5s");
        run(BOARD + alarm("type = 'rate', sensor = 't', within = '10m', above = 8"), "25m");
    }

    @Test
    void aFailureOutlastsARestart() throws IOException {
        at("1m", "unplug", "device = 'gate'");
        at("10m", "restart");
        expect("pin = 17, stays = 'high'", "10m1s", "20m");
        run(BOARD + """
                mqtt.url = "tcp://127.0.0.1:1883"
                device.gate.type = "mqtt"
                sensor.v = { device = "gate", topic = "v", simulate = 1 }
                alarm.a = { type = "limit", sensor = "v", above = 20, output = "horn" }
                """, "20m");
    }

    @Test
    void aDeviceThatIsAbsentAtTheStartFailsOnlyItsSensorsAndIsFoundLater() throws IOException {
        at("1m", "unplug", "device = 'adc', until = '5m'");
        at("2m", "restart");
        set("3m", "u", 25);
        expect("alarm = 'a', becomes = 'raised'", "3m", "3m3s");
        expect("sensor = 't', stays = 'failed'", "2m1s", "5m");
        expect("sensor = 't', stays = 'ok'", "5m5s", "6m");
        run(BOARD + alarm("type = 'limit', sensor = 'u', above = 20"), "6m");
    }

    @Test
    void aSecondSensorThatFailsAsksToBeAcknowledgedAnew() throws IOException {
        at("1m", "unplug", "device = 'adc'");
        at("2m", "ack");
        at("3m", "restart");
        at("4m", "unplug", "device = 'card'");
        expect("alarm = 'a', shows = 'acknowledged'", "2m1s", "4m");
        expect("alarm = 'a', shows = 'unacknowledged'", "4m10s", "5m");
        run(BOARD + alarm("type = 'sensor-fault'"), "5m");
    }

    @Test
    void aLatchIsSavedAtOnceHoweverAnotherAlarmChatters() throws IOException {
        for (int second = 4; second < 320; second += 4) {
            set(second + "s", "u", 25, "until = '" + (second + 2) + "s'");
        }
        set("310s", "t", 25, "until = '312s'");
        at("313s", "power-cut");
        expect("alarm = 'a', shows = 'latched'", "314s", "6m");
        run(BOARD + alarm(HOT + ", latch = true") + "alarm.b = { type = 'limit', sensor = 'u', above = 20 }", "6m");
    }

    @Test
    void aReadOnlyDiskIsReadAndOnceItWorksGetsWhatItMissed() throws IOException {
        set("1m", "t", 25, "until = '70s'");
        at("2m", "disk-fault", "until = '20m'");
        at("3m", "power-cut");
        expect("alarm = 'a', shows = 'latched'", "3m1s", "4m");
        at("5m", "ack");
        at("21m5s", "power-cut");
        expect("alarm = 'a', shows = 'normal'", "21m6s", "22m");
        run(BOARD + alarm(HOT + ", latch = true"), "22m");
    }

    @Test
    void aRenamedAlarmKeepsItsLatch() throws IOException {
        Files.writeString(
                folder.resolve("renamed.toml"),
                BOARD + alarm(HOT + ", latch = true").replace("alarm.a", "alarm.boiler"));
        set("1m", "t", 25, "until = '70s'");
        at("2m", "edit", "config = 'renamed.toml'");
        at("3m", "power-cut");
        expect("pin = 17, stays = 'high'", "3m1s", "4m");
        run(BOARD + alarm(HOT + ", latch = true"), "4m");
    }

    /** The first takes a new name, and the second the first's. Twins differ only in their delays and outputs. */
    @ParameterizedTest
    @ValueSource(strings = {"above = 30", "above = 20, on_delay = '1h'"})
    void aLatchStaysWithItsPinWhenNamesAreShuffled(String other) throws IOException {
        String horn = " = { " + HOT + ", latch = true, output = 'horn' }\n";
        String trip = " = { type = 'limit', sensor = 't', " + other + ", latch = true, output = 'trip' }\n";
        String board = BOARD + "output.trip.pin = 27\n";
        Files.writeString(
                folder.resolve("renamed.toml"),
                board.replace("scale = 10,", "scale = 10, unit = 'C',") + "alarm.a" + trip + "alarm.warm" + horn);
        set("1m", "t", 25, "until = '70s'");
        at("2m", "edit", "config = 'renamed.toml'");
        expect("pin = 17, stays = 'high'", "2m1s", "3m");
        expect("pin = 27, stays = 'low'", "0s", "3m");
        run(board + "alarm.a" + horn + "alarm.b" + trip, "3m");
    }

    @Test
    void whatChangedWhileThePowerWasOffCountsOnceTheDateHasCome() throws IOException {
        at("20m", "power-cut", "until = '24m'");
        set("22m", "t", 11);
        at("23m", "clock-jump", "by = '-20000d'");
        at("24m20s", "clock-jump", "by = '20000d'");
        expect("alarm = 'a', becomes = 'raised'", "24m20s", "24m22s");
        run(BOARD + alarm("type = 'rate', sensor = 't', within = '10m', above = 3"), "30m");
    }

    /** The readings between the samples at 10 s and 20 s, a second each. The limit is 50, for 2 s. */
    @ParameterizedTest
    @CsvSource({"90 90 999 1, raised", "90 91 1, raised", "90 1 91 1, clear"})
    void whatASenderReportsBetweenTwoSamplesCountsForAsLongAsItLasted(String readings, String outcome)
            throws IOException {
        int second = 12;
        for (String reading : readings.split(" ")) {
            set(second++ + "s", "u", Double.parseDouble(reading));
        }
        expect("alarm = 'a', stays = '" + outcome + "'", "21s", "29s");
        run(
                BOARD + "board.sample_period = '10s'\n"
                        + alarm("type = 'limit', sensor = 'u', above = 50, on_delay = '2s'"),
                "30s");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sensor.load.never_negative = true"})
    void aSumWithAnIdlePulseMeterIsWatchedWithinSeconds(String floor) throws IOException {
        expect("alarm = 'a', becomes = 'raised'", "0s", "10s");
        run(BOARD + alarm("type = 'limit', sensor = 'load', above = 5000") + """
                device.pins.type = "gpio"
                sensor.grid = { device = "card", path = "/sys/grid", simulate = 8000 }
                sensor.solar = { device = "pins", pin = 22, counter_per = "1h", simulate = 0 }
                sensor.load.plus = ["grid", "solar"]
                """ + floor, "1m");
    }

    @ParameterizedTest
    @ValueSource(strings = {"type = 'limit'", "type = 'rate', within = '1m'"})
    void aContactThatClosesBetweenTwoSamplesRaisesItsAlarmEveryTime(String kind) throws IOException {
        for (int closing = 1; closing <= 9; closing++) {
            long millis = closing * 121_070;
            set(millis + "ms", "door", 1, "until = '" + (millis + 300) + "ms'");
            expect("alarm = 'a', becomes = 'raised', never_before = false", millis + "ms", millis + 10_400 + "ms");
            expect("alarm = 'a', stays = 'clear'", millis - 30_000 + "ms", millis + "ms");
        }
        run(BOARD + alarm(kind + ", sensor = 'door', above = 0.5") + """
                board.sample_period = "10s"
                device.pins.type = "gpio"
                sensor.door = { device = "pins", pin = 22, simulate = 0 }
                """, "20m");
    }

    @Test
    void aFrozenSensorIsFoundStuckAlthoughItGlitchesOutOfRange() throws Exception {
        SteppedRig rig = new SteppedRig("""
                device.adc.type = "ads1115"
                sensor.tank = { device = "adc", channel = 0, scale = 100, max = 100, stuck_after = "1h" }
                alarm.broken = { type = "sensor-fault", on_delay = "2m" }
                """);
        rig.signals[0] = time -> time / 1000 % 1200 == 600 ? 200 : 50;
        assertThat(rig.run("59m").alarm().raised()).isFalse();
        assertThat(rig.run("5m").alarm().raised()).isTrue();
    }
}
