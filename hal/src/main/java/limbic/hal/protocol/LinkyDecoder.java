package limbic.hal.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import limbic.hal.device.Readings;

/**
 * The frames of a French Linky, in either mode. A channel is a label, and its reading the number as sent. A group's
 * checksum is weak, so its number of digits is checked too, and one that fails is dropped by itself.
 */
public final class LinkyDecoder implements MeterDecoder {
    private static final int START = 2;
    private static final int END = 3;
    private static final int LONGEST_LABEL = 9;
    private static final int MOST_GROUPS = 96;

    /** The beginnings of the labels of measurements, by their digits. The meter's ids and texts are not among them. */
    private static final Map<Integer, List<String>> MEASUREMENTS = Map.of(
            9, List.of("EAS", "EAIT", "ERQ", "BASE", "HCH", "EJPH", "BBRH"),
            5, List.of("SINST", "SMAX", "CCA", "PAPP", "PMAX"),
            3, List.of("IRMS", "URMS", "UMOY", "IINST", "IMAX", "ADPS", "ADIR", "RELAIS"),
            2, List.of("PREF", "PCOUP", "ISOUSC", "NTARF", "NJOURF", "PEJP"));

    private final byte[][] prefixes;
    private final int[] digits;
    private final byte[][] labels;
    private final Readings message;
    private final byte[] group = new byte[128];
    private final byte[][] seen = new byte[MOST_GROUPS][LONGEST_LABEL + 1];
    private int length = -1;
    private int groups;
    private int delivered;
    private boolean within;

    public LinkyDecoder(List<String> wanted) {
        List<String> all = MEASUREMENTS.values().stream().flatMap(List::stream).toList();
        prefixes = Ascii.encode(all);
        digits = all.stream().mapToInt(LinkyDecoder::digitsOf).toArray();
        labels = Ascii.encode(wanted);
        message = new Readings(labels.length);
    }

    /** 0 if it is no label of a measurement. */
    public static int digitsOf(String label) {
        return MEASUREMENTS.entrySet().stream()
                .filter(some -> some.getValue().stream().anyMatch(label::startsWith))
                .mapToInt(Map.Entry::getKey)
                .findFirst()
                .orElse(0);
    }

    /** Of the bytes from a label on. In standard mode they include the last separator. */
    public static int checksum(byte[] bytes, int from, int to) {
        int sum = 0;
        for (int at = from; at < to; at++) {
            sum += bytes[at];
        }
        return (sum & 0x3F) + 0x20;
    }

    @Override
    public int channels() {
        return labels.length;
    }

    @Override
    public void resynchronise() {
        within = false;
    }

    /** A port or a dongle that is set to 8N1 passes the parity on as an eighth bit. */
    @Override
    public Outcome accept(byte withParity, Readings readings) {
        int next = withParity & 0x7F;
        if (next == START || next == END) {
            Outcome outcome = !within ? Outcome.PENDING : groups > 0 ? Outcome.GOOD : Outcome.BAD;
            if (outcome == Outcome.GOOD) {
                message.moveTo(readings);
            }
            within = next == START;
            delivered = groups;
            groups = 0;
            message.clear();
            length = -1;
            return outcome;
        }
        return !within || take(next) ? Outcome.PENDING : Outcome.BAD;
    }

    @Override
    public boolean dropsParts() {
        return true;
    }

    /** A terminal that captures a port turns CR into LF, and swallows the frame's end. False at a damaged group. */
    private boolean take(int next) {
        boolean sound = (next != '\r' && next != '\n') || length < 5 || decodeGroup();
        if (next == '\n' || next == '\r' || length == group.length) {
            length = next == '\n' ? 0 : -1;
        } else if (length >= 0) {
            group[length++] = (byte) next;
        }
        return sound;
    }

    private boolean decodeGroup() {
        int end = length - 2;
        char separator = (char) group[end];
        if ((separator != ' ' && separator != '\t')
                || checksum(group, 0, separator == ' ' ? end : end + 1) != group[end + 1]) {
            return false;
        }
        int label = Ascii.indexOf(group, 0, end, separator);
        int from = end;
        while (from > 0 && group[from - 1] >= '0' && group[from - 1] <= '9') {
            from--;
        }
        if (label <= LONGEST_LABEL
                && from > 0
                && group[from - 1] == separator
                && end > from
                && end - from == digitsFor(label)) {
            put(label, Ascii.decimal(group, from, end));
        }
        return true;
    }

    private int digitsFor(int label) {
        for (int p = 0; p < prefixes.length; p++) {
            if (prefixes[p].length <= label && Ascii.matches(group, 0, prefixes[p].length, prefixes[p])) {
                return digits[p];
            }
        }
        return 0;
    }

    private void put(int label, double value) {
        for (int channel = 0; channel < labels.length; channel++) {
            if (Ascii.matches(group, 0, label, labels[channel])) {
                message.put(channel, value);
            }
        }
        if (groups < MOST_GROUPS) {
            seen[groups][0] = (byte) label;
            System.arraycopy(group, 0, seen[groups++], 1, label);
        }
    }

    @Override
    public List<String> fields() {
        return Stream.of(seen)
                .limit(delivered)
                .map(label -> new String(label, 1, label[0], US_ASCII))
                .toList();
    }
}
