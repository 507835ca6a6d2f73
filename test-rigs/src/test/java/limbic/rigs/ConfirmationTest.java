package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import limbic.hal.HardwareException;
import limbic.hal.device.RemoteSwitch;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;

/** An output without a pin, with the test as its sender and its device. */
class ConfirmationTest {
    private final SteppedRig rig =
            new SteppedRig(SteppedRig.ONE_SENSOR.replace("pin = 17", "topic = 'plug'\nmin_off = '1m'") + """
            [mqtt]
            url = "tcp://127.0.0.1:1883"
            [alarm.high]
            type = "limit"
            sensor = "power"
            above = 5000
            output = "relay"
            """);

    private final RemoteSwitch plug = rig.firmware.pipeline().relays().get(0).remote();

    ConfirmationTest() throws HardwareException {
        plug.connect();
        plug.tried(false, true, 0);
    }

    private boolean isFaulty() {
        return rig.firmware.pipeline().alarms().get(1).raised();
    }

    @Test
    void aDeviceThatDoesNotObeyRaisesAFaultUntilItDoes() {
        rig.set(6000).run("25s");
        plug.tried(true, true, 0);
        assertThat(isFaulty()).isFalse();
        rig.run("10s");
        assertThat(rig.log)
                .anyMatch(line -> line.startsWith("alarm relay_fault raised: relay_state is not as it was told"));
        plug.report(true);
        rig.run("2s");
        assertThat(isFaulty()).isFalse();
    }

    @Test
    void anIdleOneMayBeOutOfReachForARestartButNotForLonger() {
        rig.run("1m");
        plug.lose();
        rig.run("4m");
        assertThat(isFaulty()).isFalse();
        rig.run("2m");
        assertThat(isFaulty()).isTrue();
    }

    @Test
    void afterALastWillItRestsForItsLeastTime() {
        rig.set(6000).run("5s");
        plug.fallSafe();
        rig.run("55s");
        assertThat(plug.wanted()).isFalse();
        rig.run("10s");
        assertThat(plug.wanted()).isTrue();
    }

    @Test
    void aCommandThatHasBeenObeyedIsRepeatedEachMinute() {
        rig.run("2s");
        assertThat(plug.isDue(59_000_000_000L)).isFalse();
        assertThat(plug.isDue(60_000_000_000L)).isTrue();
    }
}
