package limbic.firmware.config;

import java.util.List;
import limbic.firmware.text.Words;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.chip.Ads1115;
import limbic.hal.device.Device;

/** An ADS1115 converter. */
public record Ads1115Spec(String name, int bus, int address, int rate, List<Ads1115.Channel> channels)
        implements DeviceSpec {
    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        int bus = device.whole("bus", 0, 255, 1);
        int address = device.whole("address", 0, 127, 0x48);
        if (address < 0x48 || address > 0x4B) {
            device.problem("address", "the chip's address is from 0x48 to 0x4b, as its ADDR pin is wired");
        }
        claims.take(String.format("address 0x%02x on I2C bus %d", address, bus), device, "address");
        if (bus == 1) {
            claims.sharePins(List.of(2, 3), "I2C bus 1", device, "bus");
        }
        int rate = device.numberAmong("rate", Ads1115.RATES, 860);
        List<Ads1115.Channel> channels = sensors.stream()
                .map(sensor -> new Ads1115.Channel(
                        sensor.whole("channel", 0, 3),
                        sensor.numberAmong("full_scale_volts", Ads1115.FULL_SCALES_VOLTS, 4.096)))
                .toList();
        return new Ads1115Spec(device.name(), bus, address, rate, channels);
    }

    @Override
    public Device open(Board board) throws HardwareException {
        return Ads1115.open(board, bus, address, rate, channels);
    }

    @Override
    public String describe(int channel) {
        return String.format(
                "A%d of the ADS1115 at 0x%02x on I2C bus %d, up to %s V",
                channels.get(channel).input(),
                address,
                bus,
                Words.number(channels.get(channel).fullScaleVolts()));
    }

    @Override
    public long usualSilenceMillis() {
        return channels.size() * (1200L / rate + 10);
    }
}
