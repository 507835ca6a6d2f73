package limbic.firmware.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;

/** Panels that make 1,000 on a clear day, and a model that only knows their mean of 600. */
class PriorTest {
    private static final int DAYS = 30;
    private final double[] weather = new Random(1).doubles(DAYS + 3, 0.2, 1).toArray();

    /** The forecast for the next day, by hour. */
    private float[] after(int days, IntToDoubleFunction theirs, IntToDoubleFunction truth) {
        TimeSeries series = new TimeSeries("sun");
        NavigableMap<Long, Double> points = new TreeMap<>();
        IntStream.range(0, 24 * weather.length).forEach(h -> points.put(h * Durations.HOUR, theirs.applyAsDouble(h)));
        series.update(new Points(points, Points.Stamp.START));
        Prior prior = new Prior(series, Durations.HOUR, 24);
        Outlook outlook = new Outlook(new Shape(1, 0, 0, 24, Durations.HOUR, null, List.of(0.5)));
        for (int h = days == 0 ? -1 : 0; h < 24 * days; h++) {
            prior.settle(h * Durations.HOUR, h < 0 ? Float.NaN : (float) truth.applyAsDouble(h));
            IntStream.range(0, 24).forEach(ahead -> outlook.fill(ahead, 600));
            prior.blendInto(outlook);
        }
        assertThat(outlook.quantile(0)).isEqualTo(outlook.expected());
        return outlook.expected();
    }

    private double clear(int hour) {
        return 1000 * weather[hour / 24];
    }

    @Test
    void atFirstItIsTakenAsItIs() {
        assertThat((double) after(0, this::clear, this::clear)[12]).isCloseTo(clear(12), within(0.01));
    }

    @Test
    void shadeThatTheServiceDoesNotKnowIsLearnedByTheHour() {
        float[] next = after(DAYS, this::clear, h -> clear(h) * (h % 24 == 15 ? 0.3 : 0.8));
        assertThat(next[12] / clear(24 * DAYS)).isCloseTo(0.8, within(0.05));
        assertThat(next[15] / clear(24 * DAYS)).isCloseTo(0.3, within(0.05));
    }

    @Test
    void oneThatKnowsNothingLosesItsWeight() {
        assertThat(after(DAYS, this::clear, h -> 600)[12]).isCloseTo(600, within(10f));
    }

    /** For one step ahead: by hour and then by knot, the days seen, the numerators and the denominators. */
    @Test
    void itsFirstStoredLayoutOpens() {
        ByteBuffer stored = ByteBuffer.allocate(3 * 25 * Double.BYTES);
        for (double[] sums : new double[][] {{30, 30}, {500, 1}, {1000, 2}}) {
            IntStream.range(0, 24).forEach(hour -> stored.putDouble(sums[0]));
            stored.putDouble(sums[1]);
        }
        TimeSeries series = new TimeSeries("sun");
        series.update(new Points(
                new TreeMap<>(Map.of(0L, 800.0, Durations.HOUR, 800.0, 2 * Durations.HOUR, 800.0)),
                Points.Stamp.START));
        Prior prior = new Prior(series, Durations.HOUR, 1);
        prior.exchange(State.restoringFrom(stored.flip()), 1);
        Outlook outlook = new Outlook(new Shape(1, 0, 0, 1, Durations.HOUR, null, List.of(0.5)));
        outlook.fill(0, 600);
        prior.settle(0, Float.NaN);
        prior.blendInto(outlook);
        assertThat(stored.hasRemaining()).isFalse();
        assertThat(outlook.expected()[0]).isCloseTo((600 + 400) / 2f, within(0.1f));
    }
}
