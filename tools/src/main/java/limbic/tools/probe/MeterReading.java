package limbic.tools.probe;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import limbic.firmware.device.ModbusSpec;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.MonotonicClock;
import limbic.hal.SerialSettings;
import limbic.hal.device.SharedReadings;
import limbic.hal.linux.LinuxBoard;
import limbic.hal.modbus.ModbusChannel;
import limbic.hal.modbus.ModbusRound;
import limbic.hal.modbus.NoValue;
import limbic.hal.modbus.RegisterMap;
import limbic.tools.show.CsvOutput;

/** Reads every field of a known meter once. */
public final class MeterReading {
    private static final Pattern HOST = Pattern.compile("([^:]+|\\[.+])(?::(\\d{1,5}))?");

    /** Enough to try each place where a SunSpec chain may begin. */
    private static final int MOST_FAILURES = 4;

    private static final long PATIENCE_NANOS = 15_000_000_000L;
    private static final long ROUND_NANOS = 100_000_000L;

    private MeterReading() {}

    /** {@code place} is a serial port if it has a slash or exists, and else HOST or HOST:PORT. */
    public static void print(RegisterMap map, int unit, SerialSettings place, CsvOutput out) throws HardwareException {
        List<ModbusChannel> channels = map.fields().stream()
                .map(field -> ModbusChannel.of(unit, map, field.name(), NoValue.MISSING))
                .toList();
        ModbusSpec spec = spec(place, channels);
        SharedReadings readings = read(spec);
        if (IntStream.range(0, channels.size()).allMatch(readings::failed)) {
            throw new HardwareException("unit " + unit + " at " + spec.place() + " gives no reading of a "
                    + Words.of(map) + ": check --meter, "
                    + (map.isSunSpec() ? "that its chain of models has one, " : "")
                    + (spec.serial() == null
                            ? "--unit-id, the port, and that Modbus is switched on in the device"
                            : "--unit-id, --baud, --framing, and that A and B are not swapped"));
        }
        out.row(List.of("field", "value", "unit"));
        for (int c = 0; c < channels.size(); c++) {
            double value = readings.take(c);
            // A register of 32 bits has no more digits than a float.
            String digits = (float) value == value ? CsvOutput.number((float) value) : CsvOutput.number(value);
            out.row(List.of(channels.get(c).field(), digits, spec.unit(c)));
        }
    }

    private static ModbusSpec spec(SerialSettings place, List<ModbusChannel> channels) {
        ModbusSpec.Timing timing = ModbusSpec.Timing.usual(channels);
        if (place.path().contains("/") || Files.exists(Path.of(place.path()))) {
            return new ModbusSpec(
                    "probe", place, "", 0, timing, channels, channels.get(0).unit());
        }
        Matcher host = HOST.matcher(place.path());
        int port =
                !host.matches() ? 0 : host.group(2) == null ? ModbusSpec.USUAL_PORT : Integer.parseInt(host.group(2));
        if (port < 1 || port > 65_535) {
            throw new InputException(Words.quote(place.path()) + " is neither a serial port nor HOST or HOST:PORT");
        }
        return new ModbusSpec(
                "probe",
                null,
                host.group(1),
                port,
                timing,
                channels,
                channels.get(0).unit());
    }

    private static SharedReadings read(ModbusSpec spec) throws HardwareException {
        Board board = new LinuxBoard();
        MonotonicClock clock = board.monotonicClock();
        SharedReadings readings = new SharedReadings(spec.channels().size());
        IntStream.range(0, spec.channels().size()).forEach(readings::fail);
        long endNanos = clock.nanos() + PATIENCE_NANOS;
        try (ModbusRound round = spec.openRound(board)) {
            do {
                round.fetch(readings);
                clock.sleepUntil(clock.nanos() + ROUND_NANOS);
            } while (IntStream.range(0, spec.channels().size()).anyMatch(readings::failed)
                    && readings.errors() < MOST_FAILURES
                    && clock.nanos() < endNanos);
        }
        return readings;
    }
}
