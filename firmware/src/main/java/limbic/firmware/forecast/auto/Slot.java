package limbic.firmware.forecast.auto;

/**
 * What the profiles say of one time of the week. It is worked out when they learn, because it is read far more often.
 */
final class Slot {
    /** The mean for that time on that kind of day, as far as it differs reliably from the mean on any day. */
    float typical;

    /** What that day of the week adds to {@link #typical}. */
    float weekday;

    /** How the last few days differ from the last few weeks. */
    float lateShift;

    /** How the median differs from the mean, on any day. */
    float medianShift;

    /** The same on that kind of day. */
    float typeMedianShift;

    /** NaN until that time of day has been seen, like {@link #typical} and {@link #last}. */
    float usual;

    /** The last value at that time of day. */
    float last;

    float ownSpread;
    float shareOfScale;

    float usualOr(float unseen) {
        return Float.isNaN(usual) ? unseen : usual;
    }

    float lastOr(float unseen) {
        return Float.isNaN(last) ? unseen : last;
    }

    /** The usual size of a departure. It never falls far below the size over all slots. */
    float spread(float scale) {
        return ownSpread + shareOfScale * scale;
    }
}
