package limbic.firmware.device;

import java.util.Collections;
import java.util.List;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.chip.Ads1x15;
import limbic.hal.chip.AnalogInput;
import limbic.hal.device.Device;

/** An ADS1115 or ADS1015 converter. */
public record AdsSpec(String name, boolean sixteenBits, int bus, int address, int rate, List<AnalogInput> inputs)
        implements DeviceSpec {
    private static final int LEAST_RMS_RATE = 475;

    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        boolean sixteenBits = device.text("type").equals("ads1115");
        int bus = device.whole("bus", 0, 255, 1);
        int address = device.whole("address", 0, 127, 0x48);
        if (address < 0x48 || address > 0x4B) {
            device.problem("address", "the chip's address is from 0x48 to 0x4b, as its ADDR pin is wired");
        }
        claims.takeI2c(bus, address, device);
        int rate = device.numberAmong("rate", rates(sixteenBits), Collections.max(rates(sixteenBits)));
        List<AnalogInput> inputs = sensors.stream().map(AdsSpec::input).toList();
        if (rate < LEAST_RMS_RATE && inputs.stream().anyMatch(AnalogInput::rms)) {
            device.problem("rate", "an rms channel needs a rate of at least " + LEAST_RMS_RATE);
        }
        return new AdsSpec(device.name(), sixteenBits, bus, address, rate, inputs);
    }

    private static AnalogInput input(Section sensor) {
        double fullScale = sensor.numberAmong("full_scale_volts", Ads1x15.FULL_SCALES_VOLTS, 4.096);
        boolean rms = sensor.flag("rms", false);
        if (sensor.has("channel") && !sensor.holdsNumber("channel")) {
            String pair = sensor.choice("channel", Ads1x15.PAIRS, "0-1");
            return new AnalogInput(pair.charAt(0) - '0', pair.charAt(2) - '0', fullScale, rms);
        }
        return new AnalogInput(sensor.whole("channel", 0, 3), AnalogInput.GROUND, fullScale, rms);
    }

    private static List<Integer> rates(boolean sixteenBits) {
        return sixteenBits ? Ads1x15.ADS1115_RATES : Ads1x15.ADS1015_RATES;
    }

    static long rmsMillis(List<AnalogInput> inputs) {
        return AnalogInput.RMS_MILLIS * inputs.stream().filter(AnalogInput::rms).count();
    }

    @Override
    public Device open(Board board) throws HardwareException {
        return Ads1x15.open(board, bus, address, rates(sixteenBits), rate, inputs);
    }

    @Override
    public String describe(int channel) {
        AnalogInput input = inputs.get(channel);
        return String.format(
                "%sA%d%s of the ADS1%s15 at 0x%02x on I2C bus %d, up to %s V",
                input.rms() ? "RMS of " : "",
                input.plus(),
                input.minus() == AnalogInput.GROUND ? "" : " against A" + input.minus(),
                sixteenBits ? "1" : "0",
                address,
                bus,
                Words.number(input.fullScaleVolts()));
    }

    @Override
    public long usualSilenceMillis() {
        return inputs.size() * (1200L / rate + 10) + rmsMillis(inputs);
    }

    @Override
    public RawRange range(int channel) {
        return RawRange.of(inputs.get(channel), sixteenBits ? 1 << 15 : 1 << 11);
    }
}
