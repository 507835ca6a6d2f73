package limbic.firmware.link.mqtt;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import limbic.firmware.api.Snapshot;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import org.jspecify.annotations.Nullable;

/** One target's forecast as Home Assistant takes it. */
final class ForecastView {
    /** Home Assistant's recorder drops attributes over 16,384 bytes, and adds a few of its own. */
    private static final int LARGEST_ATTRIBUTES_BYTES = 15_000;

    private static final MathContext DIGITS = new MathContext(5);

    private final Snapshot now;
    private final Snapshot.Target target;
    private final ForecastSpec spec;
    private final double watts;

    /** When its sensor was last seen with a value, or else when it was first asked for. */
    private long measuredMillis = Long.MIN_VALUE;

    ForecastView(Snapshot now, Snapshot.Target target, SensorSpec sensor) {
        this.now = now;
        this.target = target;
        spec = target.spec;
        watts = sensor.wattsPerUnit();
    }

    boolean isPower() {
        return !Double.isNaN(watts);
    }

    boolean reaches(long millis) {
        return spec.horizon() * spec.stepMillis() >= millis;
    }

    /** Not before the first step, nor if it was restored from long ago. It outlasts its sensor by its horizon. */
    boolean isKnown() {
        if (measuredMillis == Long.MIN_VALUE || !Double.isNaN(now.values[target.sensor])) {
            measuredMillis = now.epochMillis;
        }
        return now.isCurrent(target)
                && now.epochMillis - measuredMillis <= Math.max(Durations.HOUR, endMillis() - startMillis())
                && Float.isFinite(target.outlook.expected()[0]);
    }

    double next() {
        return isKnown() ? target.outlook.expected()[0] : Double.NaN;
    }

    /** Of the step in progress. */
    long startMillis() {
        return target.firstStepMillis;
    }

    long endMillis() {
        return startMillis() + spec.horizon() * spec.stepMillis();
    }

    long stepMillis() {
        return spec.stepMillis();
    }

    /** The mean over as much of that time as the forecast covers, or NaN if it covers none. */
    double meanWatts(long fromMillis, long untilMillis) {
        double sum = 0;
        long coveredMillis = 0;
        for (int h = 0; h < spec.horizon(); h++) {
            long stepStart = startMillis() + h * spec.stepMillis();
            long millis = Math.min(untilMillis, stepStart + spec.stepMillis()) - Math.max(fromMillis, stepStart);
            if (millis > 0) {
                sum += (double) target.outlook.expected()[h] * (double) millis;
                coveredMillis += millis;
            }
        }
        return watts * sum / (double) coveredMillis;
    }

    /** From the start of the step in progress. */
    double kilowattHours(long millis) {
        double mean = meanWatts(startMillis(), startMillis() + millis);
        return isKnown() ? mean * (double) millis / 1000 / Durations.HOUR : Double.NaN;
    }

    /** Neighbouring steps are averaged until it fits. */
    String attributes() {
        for (int merged = 1; isKnown(); merged++) {
            Map<String, Object> attributes = Json.object(
                    "start", time(startMillis()),
                    "step_seconds", merged * spec.stepMillis() / 1000.0,
                    "expected", means(target.outlook.expected(), merged));
            if (!spec.quantiles().isEmpty()) {
                int last = spec.quantiles().size() - 1;
                attributes.putAll(Json.object(
                        "band",
                                List.of(
                                        spec.quantiles().get(0),
                                        spec.quantiles().get(last)),
                        "low", means(target.outlook.quantile(0), merged),
                        "high", means(target.outlook.quantile(last), merged)));
            }
            String text = Json.write(attributes);
            if (text.length() <= LARGEST_ATTRIBUTES_BYTES) {
                return text;
            }
        }
        return "{}";
    }

    static String time(long epochMillis) {
        return Instant.ofEpochMilli(epochMillis).toString().replace("Z", "+00:00");
    }

    private static List<@Nullable Float> means(float[] values, int merged) {
        float[] means = new float[(values.length + merged - 1) / merged];
        for (int m = 0; m < means.length; m++) {
            double mean = IntStream.range(m * merged, Math.min(values.length, (m + 1) * merged))
                    .mapToDouble(h -> values[h])
                    .average()
                    .orElseThrow();
            means[m] = Double.isFinite(mean) ? new BigDecimal(mean, DIGITS).floatValue() : Float.NaN;
        }
        return Json.numbers(means);
    }
}
