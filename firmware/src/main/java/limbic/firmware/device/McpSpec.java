package limbic.firmware.device;

import java.util.List;
import java.util.Optional;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.chip.AnalogInput;
import limbic.hal.chip.Mcp3x08;
import limbic.hal.device.Device;

/** An MCP3008 or MCP3208 converter. */
public record McpSpec(String name, int bits, int bus, int chipSelect, double referenceVolts, List<AnalogInput> inputs)
        implements DeviceSpec {
    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        int bus = device.whole("bus", 0, 255, 0);
        int chipSelect = device.whole("chip_select", 0, 7, 0);
        claims.take("chip select " + chipSelect + " on SPI bus " + bus, device, "chip_select");
        if (bus == 0) {
            claims.sharePins(List.of(7, 8, 9, 10, 11), "SPI bus 0", device, "bus");
        }
        double reference = device.number("reference_volts", 0.25, 5.5, 3.3);
        List<AnalogInput> inputs = sensors.stream()
                .map(sensor -> new AnalogInput(
                        sensor.whole("channel", 0, 7), AnalogInput.GROUND, reference, sensor.flag("rms", false)))
                .toList();
        return new McpSpec(
                device.name(), device.text("type").equals("mcp3008") ? 10 : 12, bus, chipSelect, reference, inputs);
    }

    @Override
    public Device open(Board board) throws HardwareException {
        return Mcp3x08.open(board, bus, chipSelect, bits, inputs);
    }

    @Override
    public String describe(int channel) {
        return (inputs.get(channel).rms() ? "RMS of CH" : "CH")
                + inputs.get(channel).plus() + " of the MCP3" + (bits - 10) + "08 at chip select " + chipSelect
                + " on SPI bus " + bus + ", up to " + Words.number(referenceVolts) + " V";
    }

    @Override
    public Optional<String> caution(HeaderPort header) {
        return Optional.of("with every input at 0 V it reads as missing, unless DOUT has 10 kΩ to 3.3 V");
    }

    @Override
    public long usualSilenceMillis() {
        return 10 + inputs.size() + AdsSpec.rmsMillis(inputs);
    }

    @Override
    public RawRange range(int channel) {
        return RawRange.of(inputs.get(channel), 1 << bits);
    }
}
