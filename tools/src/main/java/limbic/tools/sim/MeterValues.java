package limbic.tools.sim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import limbic.firmware.device.MeterSpec;
import limbic.hal.protocol.MeterField;

/** What a meter must send under each of its codes for its fields to read as they should. */
final class MeterValues implements IntToDoubleFunction {
    /** One code's part in a field. The {@code sign} is 0 where it is all of it. */
    private static final class Share {
        final int channel;
        final double factor;
        final int sign;
        final boolean accumulates;
        double last;
        double total;

        Share(int channel, double factor, int sign, boolean accumulates) {
            this.channel = channel;
            this.factor = factor;
            this.sign = sign;
            this.accumulates = accumulates;
        }
    }

    final List<String> codes;
    private final Share[] shares;
    private final IntToDoubleFunction byChannel;

    /** Of two fields that share a code, the first has it. {@code sends} says which codes the meter has. */
    MeterValues(MeterSpec spec, IntToDoubleFunction byChannel, Predicate<String> sends) {
        this.byChannel = byChannel;
        Map<String, Share> byCode = new LinkedHashMap<>();
        for (int channel = 0; channel < spec.fields().size(); channel++) {
            MeterField field = spec.meterFields().get(channel);
            int own = channel;
            field.sums().stream()
                    .filter(sum -> sends.test(sum.plus().get(0)))
                    .findFirst()
                    .ifPresent(sum -> {
                        byCode.putIfAbsent(
                                sum.plus().get(0),
                                new Share(
                                        own,
                                        field.divisor(),
                                        sum.minus().isEmpty() && !spec.mayFall(own) ? 0 : 1,
                                        spec.isATotal(own)));
                        sum.minus()
                                .forEach(code -> byCode.putIfAbsent(
                                        code, new Share(own, field.divisor(), -1, spec.isATotal(own))));
                    });
        }
        codes = List.copyOf(byCode.keySet());
        shares = byCode.values().toArray(Share[]::new);
    }

    /** A net total is made of two that only rise. */
    @Override
    public double applyAsDouble(int code) {
        Share share = shares[code];
        double value = share.factor * byChannel.applyAsDouble(share.channel);
        if (share.sign == 0 || Double.isNaN(value)) {
            return value;
        }
        if (!share.accumulates) {
            return Math.max(0, share.sign * value);
        }
        share.total += Math.max(0, share.sign * (value - share.last));
        share.last = value;
        return share.total;
    }
}
