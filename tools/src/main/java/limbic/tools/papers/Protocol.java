package limbic.tools.papers;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.Metrics;
import limbic.tools.fit.Examples;

/** What the papers' protocols have in common. */
final class Protocol {
    private Protocol() {}

    static double span(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** Scales by the whole series' range, which looks ahead, as every paper does. */
    static double[] unit(double[] values) {
        double least = Arrays.stream(values).min().orElseThrow();
        double span = span(values);
        return Arrays.stream(values).map(value -> (value - least) / span).toArray();
    }

    /** Each value, from those {@code lags} before it. */
    static Examples lagged(double[] series, int... lags) {
        Examples examples = new Examples();
        for (int t = lags[lags.length - 1]; t < series.length; t++) {
            int now = t;
            examples.add(
                    Examples.floats(Arrays.stream(lags)
                            .mapToDouble(lag -> series[now - lag])
                            .toArray()),
                    (float) series[t]);
        }
        return examples;
    }

    /** The errors of each output. The learner goes on learning only if it is told to. */
    static List<Metrics> score(Learner learner, Examples examples, boolean learning) {
        float[] outputs = new float[examples.target(0).length];
        List<Metrics> metrics =
                Stream.generate(Metrics::new).limit(outputs.length).toList();
        for (int k = 0; k < examples.size(); k++) {
            learner.predict(examples.input(k), outputs);
            for (int p = 0; p < outputs.length; p++) {
                metrics.get(p).add(examples.target(k)[p], outputs[p]);
            }
            if (learning) {
                learner.learn(examples.target(k));
            }
        }
        return metrics;
    }

    /** The errors of repeating the last value, which for output p is input p. */
    static Metrics naive(Examples examples, int output) {
        Metrics metrics = new Metrics();
        for (int k = 0; k < examples.size(); k++) {
            metrics.add(examples.target(k)[output], examples.input(k)[output]);
        }
        return metrics;
    }
}
