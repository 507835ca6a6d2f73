package limbic.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import limbic.firmware.device.MeterKeys;
import limbic.firmware.device.ModbusSpec;
import limbic.firmware.device.SerialProtocol;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.hal.HardwareException;
import limbic.hal.SerialLine;
import limbic.hal.SerialSettings;
import limbic.hal.modbus.RegisterMap;
import limbic.hal.protocol.DecryptedLine;
import limbic.tools.probe.Inventory;
import limbic.tools.probe.Listing;
import limbic.tools.probe.MeterReading;
import limbic.tools.probe.PortSearch;
import limbic.tools.probe.Recognition;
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
    private static final int LARGEST_ENCRYPTED_BYTES = 16 << 20;

    @Parameters(
            paramLabel = "PATH",
            arity = "0..1",
            description =
                    "A serial port, tcp://HOST:PORT, or a file of their bytes; with --meter, also HOST or HOST:PORT.")
    @Nullable
    String path;

    @Option(
            names = "--protocol",
            paramLabel = "p1|sml|linky|han|lines|emon-frames",
            description = "Default: whichever is recognised.")
    @Nullable
    String protocolName;

    @Option(names = "--key-file", paramLabel = "F", description = "Holds the key of an encrypted P1 port.")
    @Nullable
    Path keyFile;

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
            description = "Default: the usual ones are tried, or 9600 with --meter.")
    @Nullable
    Integer baud;

    @Option(
            names = "--framing",
            paramLabel = "8N1",
            description = "Default: the usual ones are tried, or 8N1 with --meter.")
    @Nullable
    String framing;

    @Option(
            names = "--for",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "How long to listen to a port. Default: until stopped.")
    Long forMillis = 365 * Durations.DAY;

    @Override
    void run() throws IOException, HardwareException {
        List<SerialProtocol> all = List.of(SerialProtocol.values());
        List<SerialProtocol> protocols = protocolName == null ? all : List.of(named("protocol", protocolName, all));
        if (meter != null) {
            readMeter(meter);
        } else if (path == null) {
            out().println(Inventory.take());
        } else {
            err().println((Files.isRegularFile(Path.of(path))
                            ? decodeFile(Path.of(path), protocols)
                            : listen(path, protocols))
                    .summary());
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
        SerialSettings first = settings(path, List.of()).get(0);
        SerialSettings serial = new SerialSettings(path, baud == null ? ModbusSpec.USUAL_BAUD : baud, first.framing());
        MeterReading.print(map, unit, serial, new CsvOutput(out()));
    }

    private List<SerialSettings> settings(String port, List<SerialProtocol> protocols) {
        if ((baud != null && baud <= 0) || (framing != null && !framing.matches("[78][NEO][12]"))) {
            throw new InputException("give a --baud above 0, and a --framing such as 8N1 or 7E1");
        }
        try {
            return PortSearch.settings(port, protocols, baud, framing);
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }

    private InputStream open(Path file) throws IOException {
        if (keyFile == null) {
            return Files.newInputStream(file);
        }
        if (Files.size(file) > LARGEST_ENCRYPTED_BYTES) {
            throw new InputException(file + " is over the limit of 16 MiB for a capture that is encrypted");
        }
        byte[] telegrams = DecryptedLine.decrypt(Files.readAllBytes(file), MeterKeys.read(keyFile));
        if (telegrams.length == 0) {
            throw new InputException("no telegram there opens with the key in " + keyFile);
        }
        return new ByteArrayInputStream(telegrams);
    }

    private Listing decodeFile(Path file, List<SerialProtocol> protocols) throws IOException {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(SAMPLE_BYTES);
            if (new String(bytes, UTF_8).startsWith("\uFEFF")) {
                bytes = Arrays.copyOfRange(bytes, "\uFEFF".getBytes(UTF_8).length, bytes.length);
            }
            // A file's first and last lines are whole.
            byte[] lineEnd = {'\n'};
            byte[] ended = Arrays.copyOf(bytes, bytes.length + 1);
            ended[bytes.length] = lineEnd[0];
            SerialProtocol protocol = Recognition.of(ended, protocols).orElse(protocols.get(protocols.size() - 1));
            Listing listing = new Listing(protocol, bytes, new CsvOutput(out()));
            if (protocols.size() > 1) {
                err().println("It holds " + protocol.messages + ", as from a device of type "
                        + Json.write(Words.of(protocol)) + ".");
            }
            listing.accept(lineEnd, 1);
            for (; bytes.length > 0; bytes = in.readNBytes(SAMPLE_BYTES)) {
                listing.accept(bytes, bytes.length);
            }
            listing.accept(lineEnd, 1);
            return listing;
        }
    }

    private Listing listen(String port, List<SerialProtocol> protocols) throws HardwareException {
        long endNanos = System.nanoTime() + forMillis * Durations.NANOS_PER_MILLI;
        Optional<MeterKeys> keys = Optional.ofNullable(keyFile).map(MeterKeys::read);
        PortSearch.Found found = new PortSearch(
                        protocols,
                        line -> keys.map(own -> DecryptedLine.over(line, () -> own))
                                .orElse(line),
                        endNanos,
                        err()::println)
                .among(settings(port, protocols));
        byte[] chunk = new byte[4096];
        try (SerialLine line = found.line()) {
            Listing listing = new Listing(found.protocol(), found.sample(), new CsvOutput(out()));
            listing.accept(found.sample(), found.sample().length);
            listing.trouble().ifPresent(trouble -> err().println("Warning: " + trouble + "."));
            err().println("To read it, paste this into your configuration:\n\n"
                    + Recognition.tables(
                            found.protocol(), found.settings(), Optional.ofNullable(keyFile), found.sample()));
            while (System.nanoTime() - endNanos < 0 && !out().checkError()) {
                int length = PortSearch.readOrPause(line, chunk);
                if (length == SerialLine.BROKEN) {
                    listing.interrupt();
                }
                listing.accept(chunk, length);
            }
            return listing;
        }
    }
}
