package limbic.hal.protocol;

import java.util.Arrays;
import java.util.List;
import limbic.hal.device.Readings;

/** The readings of one message by their codes, and the channels that want them. It is reused. */
final class ObisMessage {
    /** Further ones are passed over. No household's meter sends half as many. */
    private static final int MOST_READINGS = 96;

    private final long[] wanted;
    private final long[] codes = new long[MOST_READINGS];
    private final double[] values = new double[MOST_READINGS];
    private int size;

    ObisMessage(List<String> channels) {
        wanted = channels.stream().mapToLong(Obis::parse).toArray();
    }

    int channels() {
        return wanted.length;
    }

    void clear() {
        size = 0;
    }

    private int placeOf(long code) {
        int place = 0;
        while (place < size && codes[place] != code) {
            place++;
        }
        return place;
    }

    void put(long code, double value) {
        int place = placeOf(code);
        if (place < MOST_READINGS && Double.isFinite(value)) {
            codes[place] = code;
            values[place] = value;
            size = Math.max(size, place + 1);
        }
    }

    /** NaN if it has none. */
    double get(long code) {
        int place = placeOf(code);
        return place < size ? values[place] : Double.NaN;
    }

    Decoder.Outcome deliver(Readings readings) {
        for (int channel = 0; channel < wanted.length; channel++) {
            if (!Double.isNaN(get(wanted[channel]))) {
                readings.put(channel, get(wanted[channel]));
            }
        }
        return size > 0 ? Decoder.Outcome.GOOD : Decoder.Outcome.BAD;
    }

    /** This allocates. */
    List<String> codes() {
        return Arrays.stream(codes, 0, size).mapToObj(Obis::text).toList();
    }
}
