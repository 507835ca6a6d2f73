package limbic.firmware.forecast.auto;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the features lay in revision 1 of the state, which had some that are gone and lacked those of {@link Scaling}.
 */
record FirstLayout(int keptFeatures, boolean seasonal) {
    private static final List<Integer> GONE_WITH_SEASONS = List.of(5, 16, 17, 19, 23);

    int features() {
        return keptFeatures + gone().size();
    }

    /** The old place of each feature that is kept. */
    int[] places() {
        return IntStream.range(0, features())
                .filter(place -> !gone().contains(place))
                .toArray();
    }

    private List<Integer> gone() {
        return seasonal ? GONE_WITH_SEASONS : List.of();
    }
}
