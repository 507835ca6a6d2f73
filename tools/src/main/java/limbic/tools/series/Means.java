package limbic.tools.series;

import java.io.Closeable;

/** A signal's mean over one time after another. */
public interface Means extends Closeable {
    /** NaN where it is unknown. Times must not go back. */
    double mean(long startMillis, long endMillis);
}
