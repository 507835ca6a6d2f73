package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import limbic.firmware.alarm.Verdict;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockTest {
    private static final String CONFIG = SteppedRig.ONE_SENSOR + """
            [forecast.load]
            target = "power"
            step = "1m"
            [alarm.high]
            type = "limit"
            sensor = "power"
            above = 5000
            on_delay = "30m"
            output = "relay"
            """;

    @ParameterizedTest
    @CsvSource({"0,true", "1767000000000,false"})
    void underAWrongDateLimitsWorkAndNoProfileLearns(long startMillis, boolean confirmed) throws HardwareException {
        SteppedRig rig = new SteppedRig(CONFIG, startMillis).set(6000);
        rig.firmware.believeDate(confirmed);
        assertThat(rig.run("1h").pin().isHigh()).isTrue();
        assertThat(rig.forecast().steps()).isZero();

        rig.clock.jumpWallClock(SteppedRig.MONDAY_MILLIS - startMillis);
        rig.firmware.believeDate(true);
        assertThat(rig.run("10m").forecast().steps()).isBetween(9L, 10L);
        assertThat(rig.pin().edges()).isEqualTo(1);
    }

    @Test
    void aJumpAheadAndBackCountsNothingTwiceAndLeavesDelaysAlone() throws HardwareException {
        SteppedRig rig = new SteppedRig(CONFIG).set(6000).run("5m");
        rig.clock.jumpWallClock(Durations.HOUR);
        rig.run("18m").clock.jumpWallClock(-Durations.HOUR);

        assertThat(rig.run("6m").pin().isHigh()).isFalse();
        assertThat(rig.run("2m").pin().isHigh()).isTrue();
        assertThat(rig.forecast().steps()).isBetween(29L, 31L);
    }

    @Test
    void theHeartbeatBeatsOnceASecondAndEndsLow() throws HardwareException {
        SteppedRig rig = new SteppedRig(CONFIG.replace("[board]", "[board]\nheartbeat_pin = 26")).run("10s");
        rig.firmware.close();
        assertThat(rig.harness.board().pin(26).edges()).isEqualTo(20);
        assertThat(rig.harness.board().pin(26).isHigh()).isFalse();
    }

    @Test
    void aForecastAlarmDoesNotJudgeAnOutlookThatIsNoLongerAboutThePresent() throws HardwareException {
        SteppedRig rig = new SteppedRig(SteppedRig.ONE_SENSOR + """
            [forecast.load]
            target = "power"
            step = "1m"
            model = "persistence"
            [alarm.ahead]
            type = "forecast"
            forecast = "load"
            above = 5000
            """).set(1000).run("5m");
        assertThat(rig.alarm().verdict()).isEqualTo(Verdict.CLEAR);
        rig.firmware.believeDate(false);
        assertThat(rig.run("5s").alarm().verdict()).isEqualTo(Verdict.LEARNING);
        rig.firmware.believeDate(true);
        assertThat(rig.run("2m").alarm().verdict()).isEqualTo(Verdict.CLEAR);
    }
}
