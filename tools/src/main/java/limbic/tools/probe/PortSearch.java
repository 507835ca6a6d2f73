package limbic.tools.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import limbic.firmware.device.SerialProtocol;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.hal.HardwareException;
import limbic.hal.SerialLine;
import limbic.hal.SerialSettings;
import limbic.hal.linux.LinuxBoard;
import org.jspecify.annotations.Nullable;

/** Tries the usual line settings on a port until one gives a good message. */
public final class PortSearch {
    /** A line that is open, and what has come on it so far. */
    public record Found(
            SerialProtocol protocol, SerialSettings settings, SerialLine line, ByteArrayOutputStream heard) {
        public byte[] sample() {
            return heard.toByteArray();
        }
    }

    private static final List<String> USUAL =
            List.of("115200 8N1", "9600 8N1", "9600 7E1", "1200 7E1", "2400 8E1", "2400 8N1", "38400 8N1");

    /** Some senders pause for half a minute. At wrong settings they still give bytes. */
    private static final long SILENCE_NANOS = 30_000_000_000L;

    /** From the first byte on, for a whole message. Text at the right settings is given longer, for a slow sender. */
    private static final long MESSAGE_NANOS = 5_000_000_000L;

    private static final int MOST_SAMPLE_BYTES = 16_384;
    private static final int ROUNDS = 2;

    private final List<SerialProtocol> protocols;
    private final UnaryOperator<SerialLine> unwrap;
    private final long endNanos;
    private final Consumer<String> progress;
    private boolean heard;

    public PortSearch(
            List<SerialProtocol> protocols,
            UnaryOperator<SerialLine> unwrap,
            long endNanos,
            Consumer<String> progress) {
        this.protocols = protocols;
        this.unwrap = unwrap;
        this.endNanos = endNanos;
        this.progress = progress;
    }

    /** Those that agree with what is given, a lone protocol's own first. A dongle has its own. */
    public static List<SerialSettings> settings(
            String path, List<SerialProtocol> protocols, @Nullable Integer baud, @Nullable String framing) {
        Stream<String> own = protocols.stream()
                .filter(any -> protocols.size() == 1)
                .map(protocol -> protocol.usualBaud + " " + protocol.usualFraming);
        List<SerialSettings> all = Stream.concat(own, USUAL.stream())
                .map(usual -> usual.split(" ", 2))
                .map(usual -> new SerialSettings(
                        path, baud != null ? baud : Integer.parseInt(usual[0]), framing != null ? framing : usual[1]))
                .distinct()
                .toList();
        return all.get(0).isOnTheNetwork() ? all.subList(0, 1) : all;
    }

    public Found among(List<SerialSettings> candidates) throws HardwareException {
        for (int turn = 0; turn < ROUNDS * candidates.size() && System.nanoTime() - endNanos < 0; turn++) {
            SerialSettings settings = candidates.get(turn % candidates.size());
            SerialLine line = unwrap.apply(new LinuxBoard().openSerial(settings));
            progress.accept("Listening on " + settings.path()
                    + (settings.isOnTheNetwork() ? "." : " at " + settings.baud() + " " + settings.framing() + "."));
            ByteArrayOutputStream sample = new ByteArrayOutputStream();
            Optional<SerialProtocol> protocol = listen(line, sample, candidates.size() == 1);
            if (protocol.isPresent()) {
                return new Found(protocol.get(), settings, line, sample);
            }
            String trouble = line.trouble();
            line.close();
            if (trouble != null) {
                throw new InputException(trouble.replace("key_file", "--key-file"));
            }
            if (!heard) {
                break;
            }
        }
        throw new InputException(
                heard
                        ? "bytes come, but at none of the settings that were tried are they "
                                + Words.list(protocols.stream()
                                        .map(each -> each.messages)
                                        .toList()) + ": give --baud and --framing, or more time with --for"
                        : "nothing comes: check the cable, and that the meter's port has been turned on");
    }

    /** Once it is recognised, it goes on until all of its fields have shown. */
    private Optional<SerialProtocol> listen(SerialLine line, ByteArrayOutputStream sample, boolean patient) {
        byte[] chunk = new byte[4096];
        long startNanos = System.nanoTime();
        long firstNanos = startNanos;
        long untilNanos = startNanos + SILENCE_NANOS;
        Optional<SerialProtocol> found = Optional.empty();
        while (System.nanoTime() - untilNanos < 0
                && System.nanoTime() - endNanos < 0
                && sample.size() < MOST_SAMPLE_BYTES) {
            int length = readOrPause(line, chunk);
            if (length > 0) {
                heard = true;
                firstNanos = sample.size() == 0 ? System.nanoTime() : firstNanos;
                sample.write(chunk, 0, length);
                found = Recognition.of(sample.toByteArray(), protocols);
                if (found.isPresent()
                        && (found.get().isWhole(sample.toByteArray())
                                || Recognition.isEncrypted(sample.toByteArray()))) {
                    break;
                }
                untilNanos =
                        firstNanos + (patient || found.isPresent() || isText(sample) ? SILENCE_NANOS : MESSAGE_NANOS);
            }
        }
        return found;
    }

    private static boolean isText(ByteArrayOutputStream sample) {
        return sample.toString(ISO_8859_1)
                .chars()
                .allMatch(next -> next >= ' ' ? next < 0x7F : Character.isWhitespace(next));
    }

    public static int readOrPause(SerialLine line, byte[] chunk) {
        int length = line.read(chunk);
        if (length <= 0) {
            LockSupport.parkNanos(5_000_000L);
        }
        return length;
    }
}
