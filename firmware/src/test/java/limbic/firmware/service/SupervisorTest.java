package limbic.firmware.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.api.Event;
import limbic.firmware.api.Service;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.loop.Firmware;
import limbic.firmware.toml.TomlFile;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SteppedClock;
import org.junit.jupiter.api.Test;

class SupervisorTest {
    @Test
    void aServiceThatThrowsStopsNeitherTheLoopNorTheOthers() throws Exception {
        Config config = ConfigReader.read(TomlFile.parse("""
                device.pins.type = "gpio"
                sensor.door = { device = "pins", pin = 22 }
                alarm.always = { type = "limit", sensor = "door", above = -1 }
                """, "test"), List.of());
        SteppedClock clock = new SteppedClock(1_767_571_200_000L);
        Firmware firmware = Firmware.open(config, new SimulatedBoard(clock, clock));
        Supervisor supervisor = new Supervisor(firmware);
        Faulty first = new Faulty();
        Faulty second = new Faulty();
        supervisor.add(first);
        supervisor.add(second);
        supervisor.run(100_500_000_000L);
        assertThat(firmware.cycles()).isEqualTo(101);
        assertThat(second.calls).contains("start", "on", "tick", "close").isEqualTo(first.calls);
    }

    private static final class Faulty implements Service {
        final List<String> calls = new ArrayList<>();

        private void fail(String call) {
            calls.add(call);
            throw new IllegalStateException("broken in " + call);
        }

        @Override
        public void start() {
            fail("start");
        }

        @Override
        public void on(Event event) {
            fail("on");
        }

        @Override
        public void tick() {
            fail("tick");
        }

        @Override
        public void close() {
            fail("close");
        }
    }
}
