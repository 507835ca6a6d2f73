package limbic.firmware.device;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.SerialLine;
import limbic.hal.SerialSettings;
import limbic.hal.device.Device;
import limbic.hal.protocol.DecryptedLine;
import limbic.hal.protocol.LinkyDecoder;
import limbic.hal.protocol.MeterField;
import limbic.hal.protocol.MeterFields;
import limbic.hal.protocol.SerialListener;

/** A smart meter. Each channel is a field: one of the {@link MeterNames}, an OBIS code, or a Linky's label. */
public record MeterSpec(
        String name, SerialProtocol protocol, SerialSettings serial, List<String> fields, Optional<Path> keyFile)
        implements SerialSpec {
    private static final String GROUP = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern CODE =
            Pattern.compile(GROUP + "-" + GROUP + ":" + GROUP + "\\." + GROUP + "\\." + GROUP);

    static DeviceSpec read(SerialProtocol protocol, Section device, SerialSettings serial, List<Section> sensors) {
        return new MeterSpec(
                device.name(),
                protocol,
                serial,
                sensors.stream().map(sensor -> field(protocol, sensor)).toList(),
                protocol == SerialProtocol.P1 ? device.path("key_file") : Optional.empty());
    }

    private static String field(SerialProtocol protocol, Section sensor) {
        String field = sensor.text("field");
        boolean linky = protocol == SerialProtocol.LINKY;
        Set<String> names = MeterNames.of(protocol).keySet();
        boolean own = linky
                ? LinkyDecoder.digitsOf(field) > 0
                : (protocol == SerialProtocol.P1
                        ? field.matches("\\d+-\\d+:\\d+\\.\\d+\\.\\d+")
                        : CODE.matcher(field).matches());
        if (!own && !names.contains(field)) {
            sensor.problem(
                    "field",
                    "field is "
                            + (linky
                                    ? "the label of a number such as \"IRMS1\""
                                    : "an OBIS code such as \"1-0:32.7.0\"")
                            + ", or a name: " + Words.suggest(field, names));
            return "power";
        }
        if (linky && isApparent(field) && !Double.isNaN(SensorSpec.wattsPer(sensor.text("unit", "")))) {
            sensor.problem("unit", "a Linky sends this in VA, which is more than the watts: take field = \"power\"");
        }
        return field;
    }

    private static boolean isApparent(String field) {
        return field.matches("apparent_power|PAPP|SINST.*|SMAX.*");
    }

    public List<MeterField> meterFields() {
        return fields.stream()
                .map(field -> MeterNames.of(protocol).getOrDefault(field, MeterField.of(1, List.of(field))))
                .toList();
    }

    /** A twin sends its telegrams in the clear. */
    @Override
    public Device open(Board board) throws HardwareException {
        Optional<Path> keys = keyFile.filter(any -> !board.simulated());
        try {
            keys.ifPresent(MeterKeys::read);
        } catch (InputException e) {
            throw new HardwareException(String.valueOf(e.getMessage()), e);
        }
        SerialLine line = board.openSerial(serial);
        return new SerialListener(
                keys.map(file -> DecryptedLine.over(line, () -> MeterKeys.read(file)))
                        .orElse(line),
                new MeterFields(meterFields(), protocol::decoder, protocol == SerialProtocol.HAN));
    }

    @Override
    public String describe(int channel) {
        List<MeterField.Sum> sums = meterFields().get(channel).sums();
        boolean plain = sums.size() == 1 && sums.get(0).all().size() == 1;
        return (plain ? sums.get(0).plus().get(0) : fields.get(channel)) + " of the smart meter on "
                + SerialKeys.describe(serial);
    }

    /** A P1 field that has had no unit keeps none, since what has been learned of it is stored under its unit. */
    @Override
    public String unit(int channel) {
        String field = fields.get(channel);
        if (protocol == SerialProtocol.P1 && !field.matches("power|..port_total")) {
            return "";
        }
        if (isApparent(field)) {
            return "VA";
        }
        return !MeterNames.of(protocol).containsKey(field)
                ? ""
                : (field.contains("total") || isATotal(channel)) ? "kWh" : "kW";
    }

    @Override
    public boolean isATotal(int channel) {
        return protocol == SerialProtocol.LINKY && fields.get(channel).matches("power|import|export");
    }

    @Override
    public boolean mayFall(int channel) {
        return isATotal(channel) && fields.get(channel).equals("power");
    }

    @Override
    public long usualSilenceMillis() {
        return 10 * Durations.SECOND;
    }

    /** A Nordic meter sends its totals once an hour. At a step of 1 Wh, a Linky's may rest for a minute under load. */
    @Override
    public long usualSilenceMillis(int channel) {
        boolean hourly = protocol == SerialProtocol.HAN && fields.get(channel).matches(".*total.*|.*\\.8\\.\\d+");
        return hourly ? Durations.HOUR : isATotal(channel) ? Durations.MINUTE : usualSilenceMillis();
    }
}
