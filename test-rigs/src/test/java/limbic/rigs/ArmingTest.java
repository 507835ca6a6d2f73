package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;

/** An alarm's {@code during} and {@code while}. The clock starts on a Monday at midnight. */
class ArmingTest {
    private static final String WATER = SteppedRig.ONE_SENSOR + """
            [sensor.away]
            device = "adc"
            channel = 1
            max = 2
            [schedule.night]
            from = "01:00"
            until = "05:00"
            [alarm.water]
            type = "limit"
            sensor = "power"
            above = 100
            output = "relay"
            """;

    @Test
    void waterThatRunsAllDayIsAnAlarmOnlyAtNightAndItsDelayBeginsThen() throws Exception {
        SteppedRig rig = new SteppedRig(WATER + "during = 'night'\non_delay = '10m'").set(500, 0);
        assertThat(rig.run("1h9m").alarm().raised()).isFalse();
        assertThat(rig.run("2m").pin().isHigh()).isTrue();
        assertThat(rig.run("3h48m").alarm().raised()).isTrue();
        assertThat(rig.run("2m").pin().isHigh()).isFalse();
    }

    @Test
    void itIsArmedWhileItsSensorIsOnOrHasFailed() throws Exception {
        SteppedRig rig = new SteppedRig(WATER + "while = 'away'");
        assertThat(rig.set(500, 0).run("1m").count("raised")).isZero();
        assertThat(rig.set(500, 1).run("3s").alarm().raised()).isTrue();
        assertThat(rig.set(500, 0).run("3s").alarm().raised()).isFalse();
        assertThat(rig.log).contains("alarm water cleared: it is no longer armed; power is 500");
        assertThat(rig.set(500, 3).run("3s").alarm().raised()).isTrue();
    }

    @Test
    void aDoorThatOpensForAMomentJustBeforeTheAlarmIsDisarmedLatchesIt() throws Exception {
        SteppedRig rig = new SteppedRig("""
                device.pins.type = "gpio"
                sensor.door = { device = "pins", pin = 22 }
                sensor.away = { device = "pins", pin = 23 }
                alarm.intruder = { type = "limit", sensor = "door", above = 0.5, while = "away", latch = true }
                """);
        long start = SteppedRig.MONDAY_MILLIS;
        rig.signals[0] = time -> time >= start + 62_100 && time < start + 62_400 ? 1 : 0;
        rig.signals[1] = time -> time < start + 62_700 ? 1 : 0;
        assertThat(rig.run("70s").alarm().raised()).isTrue();
    }

    @Test
    void withoutTheDateItWaitsTenMinutesAndIsThenArmed() throws Exception {
        SteppedRig rig = new SteppedRig(WATER + "during = 'night'", 0).set(500, 0);
        assertThat(rig.run("9m").alarm().raised()).isFalse();
        assertThat(rig.run("2m").alarm().raised()).isTrue();
    }

    @Test
    void aPeakGuardThatIsNotArmedCutsNothing() throws Exception {
        String guard = WATER.replace("pin = 17", "pin = 17\nload = 1000")
                .replace("\"limit\"", "\"demand\"")
                .replace("output = \"relay\"", "shed = ['relay']\nwhile = 'away'");
        SteppedRig rig = new SteppedRig(guard);
        assertThat(rig.set(5000, 0).run("5m").pin().isHigh()).isFalse();
        assertThat(rig.set(5000, 1).run("1m").pin().isHigh()).isTrue();
    }
}
