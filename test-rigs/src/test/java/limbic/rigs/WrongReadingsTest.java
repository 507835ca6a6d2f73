package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A reading is right or it is missing: a clipped or misread one neither hides an alarm nor raises one. */
class WrongReadingsTest extends ScenarioText {
    private static String withU(String keys) {
        return BOARD.replace("\"/sys/u\"", "\"/sys/u\", " + keys);
    }

    @Test
    void aReadingOutOfRangeFailsAtOnceAndNeverReachesTheFilter() throws IOException {
        set("1m", "u", 5000, "until = '63s'");
        expect("sensor = 'u', becomes = 'failed'", "1m", "62s");
        expect("sensor = 'u', reads = [0.99, 1.01]", "65s", "2m");
        run(withU("smoothing = '10m'"), "2m");
    }

    @Test
    void aMedianDoesNotOutvoteTwoBadReadingsInEveryThree() throws IOException {
        for (int second = 60; second < 90; second += 3) {
            set(second + "s", "u", 5000, "until = '" + (second + 2) + "s'");
        }
        expect("sensor = 'u', becomes = 'failed'", "62s", "70s");
        run(withU("median = 5"), "2m");
    }

    @ParameterizedTest
    @ValueSource(strings = {"median = 5", "smoothing = '10m'"})
    void aFilterStillIgnoresASpikeThatFallsOnARestart(String filter) throws IOException {
        set("299500ms", "u", 90, "until = '300500ms'");
        at("5m", "restart");
        expect("alarm = 'a', stays = 'clear'", "0s", "6m");
        run(withU(filter) + alarm("type = 'limit', sensor = 'u', above = 20"), "6m");
    }

    @Test
    void aConverterAtItsEndHasFailedWhereThatHidesALimitAndCheckNamesTheLimit() throws IOException {
        set("1m", "t", 80);
        expect("pin = 17, becomes = 'high'", "1m", "62s");
        expect("sensor = 't', shows = 'saturated'", "62s", "2m");
        expect("alarm = 'frost', shows = 'clear'", "1s", "2m");
        run(BOARD + """
                alarm.a = { type = "limit", sensor = "t", above = 60, output = "horn" }
                alarm.frost = { type = "limit", sensor = "t", below = 0.5 }
                """, "2m");
        Result check = Result.of("check", folder.resolve("limbic.toml"));
        assertThat(check.out() + check.err()).contains("its limit of 60 is beyond the reach of sensor 't'");
    }

    /** At 80, each is truly met. What the converter shows of it is enough for the last two. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            type = 'limit', sensor = 'drop', above = 10             | blind
            type = 'rate', sensor = 't', within = '10m', above = 10 | blind
            type = 'demand', sensor = 't', above = 40               | blind
            type = 'rate', sensor = 't', within = '10m', above = 3  | unacknowledged
            type = 'demand', sensor = 't', above = 37               | unacknowledged
            """)
    void soItHasUnderADifferenceARateAndADemand(String keys, String shown) throws IOException {
        set("0s", "t", 35);
        set("0s", "u", 35);
        set("20m", "t", 80);
        expect("alarm = 'a', shows = '" + shown + "'", "22m", "25m");
        run(BOARD + "sensor.drop = { plus = ['t'], minus = ['u'] }\n" + alarm(keys), "25m");
    }

    @ParameterizedTest
    @CsvSource({"1s, 3600, 11000, 20m1s", "10s, 1000, 8500, 20m10s", "5m, 1000, 32767, 25m"})
    void oneWrongReadingRaisesNoDemandAlarmAndMovesNoCap(String poll, double usual, double glitch, String until)
            throws IOException {
        set("0s", "power", usual);
        set("20m", "power", glitch, "until = '" + until + "'");
        set("60m", "power", 4500);
        expect("alarm = 'a', becomes = 'raised'", "60m", "70m");
        run(
                BOARD
                        + alarm("type = 'demand', sensor = 'power', above = 4000, follow_up_to = 8000")
                        + """
                device.meter = { type = "modbus-tcp", host = "meter", poll_period = "%s" }
                sensor.power = { device = "meter", address = 0, simulate = 0 }
                """.formatted(poll),
                "75m");
    }

    @Test
    void separateBumpsDoNotAddUpToADelayInARatesFirstWindow() throws IOException {
        for (int minute = 1; minute < 8; minute++) {
            set(minute + "m", "u", 9, "until = '" + minute + "m15s'");
        }
        expect("alarm = 'a', stays = 'clear'", "0s", "9m");
        run(BOARD + alarm("type = 'rate', sensor = 'u', within = '10m', above = 3, on_delay = '1m'"), "9m");
    }

    @Test
    void norDoTwoShortClosingsThatEachFallOnASample() throws IOException {
        set("29800ms", "door", 1, "until = '30200ms'");
        set("39800ms", "door", 1, "until = '40200ms'");
        expect("alarm = 'a', stays = 'clear'", "0s", "1m");
        run(BOARD + alarm("type = 'limit', sensor = 'door', above = 0.5, on_delay = '2s'") + """
                board.sample_period = "10s"
                device.pins.type = "gpio"
                sensor.door = { device = "pins", pin = 22, simulate = 0 }
                """, "1m");
    }
}
