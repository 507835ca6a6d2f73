package limbic.firmware.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private static Metrics of(double offset, double... pairs) {
        Metrics metrics = new Metrics();
        for (int i = 0; i < pairs.length; i += 2) {
            metrics.add(offset + pairs[i], offset + pairs[i + 1]);
        }
        return metrics;
    }

    @Test
    void matchAWorkedExampleAndIgnoreMissingPairs() {
        Metrics metrics = of(0, 0, 1, 2, 2, Double.NaN, 9, 4, 2, 6, 7);
        assertThat(metrics.count()).isEqualTo(4);
        assertThat(new double[] {
                    metrics.rmse(),
                    metrics.mae(),
                    metrics.nmse(),
                    metrics.nrmse(),
                    metrics.mape(),
                    metrics.correlation()
                })
                .containsExactly(
                        new double[] {Math.sqrt(1.5), 1, 0.3, Math.sqrt(0.3), 200 / 9.0, 18 / Math.sqrt(20 * 22)},
                        within(1e-12));
        assertThat(of(0, 0, 1).improvementOver(of(0, 0, 4))).isEqualTo(75);
        assertThat(new Metrics().rmse()).isNaN();
    }

    @Property(seed = "1")
    void doNotDependOnHowFarTheSignalIsFromZero(@ForAll long seed) {
        double[] pairs = new Random(seed).doubles(200).toArray();
        assertThat(of(1e9, pairs).nmse()).isCloseTo(of(0, pairs).nmse(), within(1e-5));
        assertThat(of(1e9, pairs).correlation()).isCloseTo(of(0, pairs).correlation(), within(1e-5));
    }
}
