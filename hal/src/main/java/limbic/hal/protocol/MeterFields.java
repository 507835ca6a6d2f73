package limbic.hal.protocol;

import java.util.List;
import java.util.function.Function;
import limbic.hal.device.Readings;
import org.jspecify.annotations.Nullable;

/**
 * Gives a meter's {@link MeterField}s, each from one message. A sum that lacks a usual term is missing, never smaller.
 */
public final class MeterFields implements Decoder {
    private final Decoder meter;
    private final Readings message;
    private final double[] values;
    private final boolean[] seen;
    private final double[] divisors;

    /** For each field and each of its sums, the terms' places among the codes, and how many of them are added. */
    private final int[][][] terms;

    private final int[][] added;
    private final boolean exclusive;
    private boolean first = true;

    /**
     * Reads the fields through a decoder that is made for their codes.
     *
     * @param exclusive whether a power is either import or export, so that an import settles it without the export
     */
    public MeterFields(List<MeterField> fields, Function<List<String>, Decoder> decoder, boolean exclusive) {
        List<String> codes = MeterField.codesOf(fields);
        this.exclusive = exclusive;
        meter = decoder.apply(codes);
        message = new Readings(codes.size());
        values = new double[codes.size()];
        seen = new boolean[codes.size()];
        divisors = fields.stream().mapToDouble(MeterField::divisor).toArray();
        terms = fields.stream()
                .map(field -> field.sums().stream()
                        .map(sum -> sum.all().stream().mapToInt(codes::indexOf).toArray())
                        .toArray(int[][]::new))
                .toArray(int[][][]::new);
        added = fields.stream()
                .map(field ->
                        field.sums().stream().mapToInt(sum -> sum.plus().size()).toArray())
                .toArray(int[][]::new);
    }

    @Override
    public int channels() {
        return terms.length;
    }

    @Override
    public Outcome accept(byte next, Readings readings) {
        Outcome outcome = meter.accept(next, message);
        if (outcome == Outcome.GOOD) {
            for (int code = 0; code < values.length; code++) {
                values[code] = message.take(code);
                seen[code] |= !Double.isNaN(values[code]);
            }
            for (int field = 0; field < terms.length; field++) {
                deliver(field, readings);
            }
            first = false;
        }
        return outcome;
    }

    private void deliver(int field, Readings readings) {
        for (int sum = 0; sum < terms[field].length; sum++) {
            if (seen[terms[field][sum][0]]) {
                double value = add(terms[field][sum], added[field][sum]);
                if (!Double.isNaN(value)) {
                    readings.put(field, value / divisors[field]);
                }
                return;
            }
        }
    }

    private double add(int[] codes, int plus) {
        double sum = 0;
        for (int term = 0; term < codes.length; term++) {
            double value = values[codes[term]];
            // Where a part may be lost, each tariff is awaited, and one message does not rule out an export.
            boolean unsent = !seen[codes[term]] && (!meter.dropsParts() || (term >= plus && !first));
            boolean needless = unsent || (exclusive && term >= plus && sum > 0 && Double.isNaN(value));
            sum += needless ? 0 : term < plus ? value : -value;
        }
        return sum;
    }

    @Override
    public @Nullable String trouble() {
        return meter.trouble();
    }

    @Override
    public void resynchronise() {
        meter.resynchronise();
    }
}
