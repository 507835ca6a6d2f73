package limbic.firmware.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import limbic.firmware.api.Event;
import limbic.firmware.api.Events;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.signal.Signals;
import limbic.firmware.toml.TomlFile;
import limbic.hal.HardwareException;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SteppedClock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PinsTest {
    private final SteppedClock clock = new SteppedClock(1_767_571_200_000L);
    private final SimulatedBoard board = new SimulatedBoard(clock, clock);

    /** Its three alarms are always raised. */
    private Firmware open(String more) throws HardwareException {
        return Firmware.open(ConfigReader.read(TomlFile.parse("""
                device.pins.type = "gpio"
                sensor.door = { device = "pins", pin = 22 }
                alarm.a = { type = "limit", sensor = "door", above = -1, output = "horn" }
                alarm.b = { type = "limit", sensor = "door", above = -1 }
                alarm.c = { type = "limit", sensor = "door", above = -1 }
                """ + more, "test"), List.of()), board);
    }

    @ParameterizedTest
    @CsvSource({"high, off, true, false", "low, off, false, true", "high, on, true, true", "low, on, false, false"})
    void aPinFollowsItsAlarmAndIsLeftSafe(String active, String safe, boolean raised, boolean left)
            throws HardwareException {
        try (Firmware firmware = open("output.horn = { pin = 17, active = '" + active + "', safe = '" + safe + "' }")) {
            assertThat(board.pin(17).isHigh()).isEqualTo(left);
            firmware.runUntil(Signals.SECOND_NANOS);
            assertThat(board.pin(17).isHigh()).isEqualTo(raised);
        }
        assertThat(board.pin(17).isHigh()).isEqualTo(left);
    }

    /** A level lasts 10 ms. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a press            | high | 0*9 1*9        | true
            a press to ground  | low  | 1*9 0*9        | true
            a press that rings | high | 0*9 1 0 1*9    | true
            a short pulse      | high | 0*9 1*2 0*9    | false
            stuck down         | high | 1*20           | false
            only let go        | high | 1*9 0*9        | false
            """)
    void aPressAcknowledgesItsAlarmsInTheButtonsName(String what, String active, String levels, boolean pressed)
            throws HardwareException {
        double[] high = Signals.numbers(levels);
        board.pin(4).follow(() -> high[(int) Math.min(high.length - 1, clock.nanos() / Button.POLL_NANOS)] == 1);
        List<Event> heard = new ArrayList<>();
        try (Firmware firmware = open(
                "output.horn.pin = 17\nbutton.red = { pin = 4, active = '" + active + "', alarms = ['a', 'c'] }")) {
            firmware.runUntil(Signals.SECOND_NANOS);
            new Events(firmware).drain(heard::add);
        }
        assertThat(heard)
                .map(Event::number)
                .isEqualTo(LongStream.rangeClosed(1, pressed ? 8 : 4).boxed().toList());
        assertThat(heard)
                .filteredOn(event ->
                        event.kind() == EventKind.ALARM && !event.actor().isEmpty())
                .map(event -> event.name() + " " + event.state() + " by " + event.actor())
                .isEqualTo(
                        pressed
                                ? List.of("a acknowledged by button 'red'", "c acknowledged by button 'red'")
                                : List.of());
    }
}
