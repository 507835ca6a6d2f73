package limbic.hal.protocol;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import limbic.hal.device.Readings;

/** A decoder that can say which fields a meter sends. */
public interface MeterDecoder extends Decoder {
    /** Just after a good message: the names of all that it held. This allocates. */
    List<String> fields();

    /** Of all good messages among some bytes, in the order in which they first came. */
    default List<String> fieldsIn(byte[] sample) {
        Set<String> fields = new LinkedHashSet<>();
        Readings unused = new Readings(channels());
        for (byte next : sample) {
            if (accept(next, unused) == Outcome.GOOD) {
                fields.addAll(fields());
            }
        }
        return List.copyOf(fields);
    }
}
