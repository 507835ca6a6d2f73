package limbic.tools.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.device.ModbusSpec;
import limbic.firmware.device.SerialProtocol;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.hal.HardwareException;
import limbic.hal.SerialLine;
import limbic.hal.SerialSettings;
import limbic.hal.linux.LinuxBoard;
import limbic.hal.modbus.RegisterMap;
import limbic.tools.probe.Inventory;
import limbic.tools.probe.Listing;
import limbic.tools.probe.MeterReading;
import limbic.tools.show.CsvOutput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "probe",
        description = "Lists buses, chips and ports; or prints what a port, a capture file or a meter gives, as CSV.")
final class ProbeCommand extends BaseCommand {
    private static final int SAMPLE_BYTES = 1 << 16;
    private static final long SAMPLE_PATIENCE_NANOS = 30_000_000_000L;

    @Parameters(
            paramLabel = "PATH",
            arity = "0..1",
            description = "A serial port, or a file of its bytes; with --meter, also HOST or HOST:PORT.")
    @Nullable
    Path path;

    @Option(
            names = "--protocol",
            paramLabel = "lines|emon-frames|p1",
            description = "lines, the default, also reads OpenEnergyMonitor frames.")
    String protocolName = "lines";

    @Option(
            names = "--meter",
            paramLabel = "NAME",
            description = "Read a Modbus meter once: sdm120, sdm230, sdm630, sdm72, sunspec-inverter or sunspec-meter.")
    @Nullable
    String meter;

    @Option(names = "--unit-id", paramLabel = "ID", description = "The meter's Modbus id. Default: 1.")
    int unit = 1;

    @Option(
            names = "--baud",
            paramLabel = "RATE",
            description = "Default: the protocol's, or 9600 for a meter. DSMR 2.2 and 3 need 9600.")
    @Nullable
    Integer baud;

    @Option(names = "--framing", paramLabel = "8N1", description = "Default: 8N1. DSMR 2.2 and 3 need 7E1.")
    String framing = "8N1";

    @Option(
            names = "--for",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "How long to listen to a port. Default: until stopped.")
    Long forMillis = 365 * Durations.DAY;

    @Override
    void run() throws IOException, HardwareException {
        SerialProtocol protocol = named("protocol", protocolName, List.of(SerialProtocol.values()));
        if (meter != null) {
            readMeter(meter);
        } else if (path == null) {
            out().println(Inventory.take());
        } else {
            err().println((Files.isRegularFile(path) ? decodeFile(path, protocol) : listen(path, protocol)).summary());
        }
    }

    private static <E extends Enum<E>> E named(String noun, String name, List<E> all) {
        List<String> names = all.stream().map(Words::of).toList();
        if (!names.contains(name)) {
            throw new InputException(Words.unknown(noun, name, names));
        }
        return all.get(names.indexOf(name));
    }

    private void readMeter(String name) throws HardwareException {
        RegisterMap map = named("meter", name, List.of(RegisterMap.values()));
        if (path == null || unit < 0 || unit > 255) {
            throw new InputException("give the meter's serial port or HOST:PORT, and a --unit-id from 0 to 255");
        }
        MeterReading.print(map, unit, serial(path, ModbusSpec.USUAL_BAUD), new CsvOutput(out()));
    }

    private SerialSettings serial(Path port, int usualBaud) {
        if ((baud != null && baud <= 0) || !framing.matches("[78][NEO][12]")) {
            throw new InputException("give a --baud above 0, and a --framing such as 8N1 or 7E1");
        }
        return new SerialSettings(port.toString(), baud == null ? usualBaud : baud, framing);
    }

    private Listing decodeFile(Path file, SerialProtocol protocol) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(SAMPLE_BYTES);
            if (new String(bytes, UTF_8).startsWith("\uFEFF")) {
                bytes = Arrays.copyOfRange(bytes, "\uFEFF".getBytes(UTF_8).length, bytes.length);
            }
            Listing listing = new Listing(protocol, bytes, new CsvOutput(out()));
            // A file's first and last lines are whole.
            byte[] lineEnd = {'\n'};
            listing.accept(lineEnd, 1);
            for (; bytes.length > 0; bytes = in.readNBytes(SAMPLE_BYTES)) {
                listing.accept(bytes, bytes.length);
            }
            listing.accept(lineEnd, 1);
            return listing;
        }
    }

    private Listing listen(Path port, SerialProtocol protocol) throws HardwareException {
        long endNanos = System.nanoTime() + forMillis * Durations.NANOS_PER_MILLI;
        byte[] chunk = new byte[4096];
        try (SerialLine line = new LinuxBoard().openSerial(serial(port, protocol.usualBaud))) {
            err().println("Listening on " + port + ".");
            byte[] sample = sample(line, protocol, Math.min(endNanos, System.nanoTime() + SAMPLE_PATIENCE_NANOS));
            Listing listing = new Listing(protocol, sample, new CsvOutput(out()));
            listing.accept(sample, sample.length);
            while (System.nanoTime() - endNanos < 0 && !out().checkError()) {
                int length = readOrPause(line, chunk);
                if (length == SerialLine.BROKEN) {
                    listing.interrupt();
                }
                listing.accept(chunk, length);
            }
            return listing;
        }
    }

    /** Enough to hold a whole message, from which the columns are known. */
    private static byte[] sample(SerialLine line, SerialProtocol protocol, long endNanos) {
        ByteArrayOutputStream sample = new ByteArrayOutputStream();

        byte[] chunk = new byte[4096];
        while (System.nanoTime() - endNanos < 0
                && sample.size() < SAMPLE_BYTES / 4
                && !protocol.isWhole(sample.toString(US_ASCII))) {
            sample.write(chunk, 0, Math.max(0, readOrPause(line, chunk)));
        }
        return sample.toByteArray();
    }

    private static int readOrPause(SerialLine line, byte[] chunk) {
        int length = line.read(chunk);
        if (length <= 0) {
            LockSupport.parkNanos(5_000_000L);
        }
        return length;
    }
}
