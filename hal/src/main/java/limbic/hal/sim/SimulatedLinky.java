package limbic.hal.sim;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import limbic.hal.MonotonicClock;
import limbic.hal.protocol.LinkyDecoder;

/** A French meter in one of its two modes. It sends whole numbers of a fixed width, and only that mode's labels. */
public final class SimulatedLinky extends PeriodicSender {
    private static final long PERIOD_NANOS = 1_500_000_000L;
    private static final Pattern HISTORIQUE =
            Pattern.compile("BASE|HCH.|EJPH.*|BBRH.*|PAPP|PMAX|IINST.?|IMAX.?|ADPS|ADIR.|ISOUSC|PEJP");

    private final byte[][] labels;
    private final int[] digits;
    private final boolean standard;

    public SimulatedLinky(MonotonicClock clock, boolean standard, List<String> all, IntToDoubleFunction values) {
        super(clock, PERIOD_NANOS, values);
        this.standard = standard;
        labels = all.stream().map(label -> label.getBytes(US_ASCII)).toArray(byte[][]::new);
        digits = all.stream()
                .mapToInt(label -> sends(standard, label) ? LinkyDecoder.digitsOf(label) : 0)
                .toArray();
    }

    public static boolean sends(boolean standard, String label) {
        return HISTORIQUE.matcher(label).matches() != standard;
    }

    @Override
    void compose(TextBuffer message) {
        char separator = standard ? '\t' : ' ';
        message.character(2);
        for (int l = 0; l < labels.length; l++) {
            double value = values.applyAsDouble(l);
            if (digits[l] > 0 && value >= 0) {
                int start = message.character('\n').length();
                message.bytes(labels[l]).character(separator);
                for (long place = (long) Math.pow(10, digits[l] - 1); place > 0; place /= 10) {
                    message.character('0' + (int) ((long) value / place % 10));
                }
                int end = message.character(separator).length();
                message.character(LinkyDecoder.checksum(message.array(), start, standard ? end : end - 1))
                        .character('\r');
            }
        }
        message.character(3);
    }
}
