package limbic.hal.protocol;

import java.util.List;
import java.util.stream.Stream;

/**
 * One figure of a meter, whatever it calls it: the first of some sums that its message has.
 *
 * @param divisor from the meter's unit to the field's
 */
public record MeterField(List<Sum> sums, double divisor) {
    /** Codes or labels. The first is needed. The others count once the meter has been seen to send them. */
    public record Sum(List<String> plus, List<String> minus) {
        public List<String> all() {
            return Stream.concat(plus.stream(), minus.stream()).toList();
        }
    }

    /** Each is written as "A + B - C". */
    public static MeterField of(double divisor, List<String> sums) {
        return new MeterField(
                sums.stream()
                        .map(sum -> List.of(sum.split(" - ", -1)))
                        .map(parts -> new Sum(List.of(parts.get(0).split(" \\+ ", -1)), parts.subList(1, parts.size())))
                        .toList(),
                divisor);
    }

    /** All that some fields need, once each. */
    public static List<String> codesOf(List<MeterField> fields) {
        return fields.stream()
                .flatMap(field -> field.sums.stream())
                .flatMap(sum -> sum.all().stream())
                .distinct()
                .toList();
    }
}
