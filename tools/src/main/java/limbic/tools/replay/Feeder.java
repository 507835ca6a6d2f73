package limbic.tools.replay;

import java.util.function.LongConsumer;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;
import limbic.tools.series.Samples;

/** Stands in for the board: each recorded row is one cycle of the pipeline, and the row's time is the clock. */
final class Feeder implements Samples {
    private final Pipeline pipeline;
    private final LongConsumer afterCycle;
    private final Moment now = new Moment();
    private boolean started;
    private long firstMillis;

    /** {@code afterCycle} hears the time of each row. */
    Feeder(Pipeline pipeline, LongConsumer afterCycle) {
        this.pipeline = pipeline;
        this.afterCycle = afterCycle;
    }

    @Override
    public void accept(long epochMillis, double[] values) {
        if (!started) {
            started = true;
            firstMillis = epochMillis;
        }
        pipeline.cycle(now.set((epochMillis - firstMillis) * Durations.NANOS_PER_MILLI, epochMillis), values);
        afterCycle.accept(epochMillis);
    }

    @Override
    public void finish() {
        pipeline.forecasts().forEach(Forecast::finish);
    }
}
