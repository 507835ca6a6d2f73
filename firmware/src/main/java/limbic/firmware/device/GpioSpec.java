package limbic.firmware.device;

import java.util.List;
import limbic.firmware.meter.Counting;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.InputPin;
import limbic.hal.chip.DigitalInputs;
import limbic.hal.device.Device;

/** Levels and pulses on input pins. */
public record GpioSpec(String name, List<DigitalInputs.Line> lines) implements DeviceSpec {
    /** 60 W, at 1,000 pulses a kWh. */
    private static final long PULSE_SILENCE_MILLIS = Durations.MINUTE;

    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        return new GpioSpec(
                device.name(),
                sensors.stream()
                        .map(sensor -> new DigitalInputs.Line(
                                claims.takePin(sensor, "pin"),
                                sensor.constant("pull", List.of(InputPin.Pull.values()), InputPin.Pull.UP),
                                sensor.has("counter_per")))
                        .toList());
    }

    @Override
    public Device open(Board board) {
        return DigitalInputs.open(board, lines);
    }

    @Override
    public String describe(int channel) {
        DigitalInputs.Line line = lines.get(channel);
        return (line.countsPulses() ? "pulses on GPIO " : "level of GPIO ") + line.pin() + ", pull "
                + Words.of(line.pull());
    }

    @Override
    public Counting.Kind counters() {
        return Counting.Kind.PULSES;
    }

    @Override
    public long usualSilenceMillis() {
        return lines.stream().anyMatch(DigitalInputs.Line::countsPulses) ? PULSE_SILENCE_MILLIS : 0;
    }
}
