package limbic.firmware.journal;

/**
 * A minute or a sample of some channels. For each, {@code figures} has the least, the mean and the greatest, or NaN.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Row(long epochMillis, float[] figures) {
    static final int FIGURES = 3;

    public float least(int channel) {
        return figures[FIGURES * channel];
    }

    public float mean(int channel) {
        return figures[FIGURES * channel + 1];
    }

    public float greatest(int channel) {
        return figures[FIGURES * channel + 2];
    }

    Row movedBy(long millis) {
        return new Row(epochMillis + millis, figures);
    }

    /** Of the channels at these places, where -1 is one that it lacks. */
    Row select(int[] places) {
        float[] chosen = new float[FIGURES * places.length];
        for (int at = 0; at < chosen.length; at++) {
            int place = places[at / FIGURES];
            chosen[at] = place < 0 ? Float.NaN : figures[FIGURES * place + at % FIGURES];
        }
        return new Row(epochMillis, chosen);
    }

    /** With another part of the same minute, as after a restart. */
    public Row merge(Row other) {
        float[] merged = figures.clone();
        for (int c = 0; c < figures.length / FIGURES; c++) {
            if (Float.isNaN(mean(c))) {
                System.arraycopy(other.figures, FIGURES * c, merged, FIGURES * c, FIGURES);
            } else if (!Float.isNaN(other.mean(c))) {
                merged[FIGURES * c] = Math.min(least(c), other.least(c));
                merged[FIGURES * c + 1] = (mean(c) + other.mean(c)) / 2;
                merged[FIGURES * c + 2] = Math.max(greatest(c), other.greatest(c));
            }
        }
        return new Row(epochMillis, merged);
    }
}
