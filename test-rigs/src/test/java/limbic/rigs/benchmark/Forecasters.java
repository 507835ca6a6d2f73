package limbic.rigs.benchmark;

import com.amazon.randomcutforest.parkservices.RCFCaster;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.Pace;
import limbic.firmware.forecast.Pause;
import limbic.firmware.forecast.auto.AutoForecaster;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.tools.benchmark.Work;

/** Day-ahead forecasts of a home's hourly load, with a band from 10% to 90%. */
final class Forecasters {
    private static final int HORIZON = 24;
    private static final int UNSCORED_HOURS = 28 * 24;

    /** A forest is cheaper until its sample of 256 points is full. */
    private static final int FILLING_HOURS = 300;

    /** Filling gives the compiler seconds for the forest, and would give it no time at all for {@code auto}. */
    private static final long LEAST_WARM_UP_NANOS = 2_500_000_000L;

    interface Contestant {
        /** Learns the hour's value, and returns the medians of the next 24. */
        float[] step(long hour, double value);
    }

    private Forecasters() {}

    /** A whole cycle of a pipeline with one sample a step: the screen for glitches and the scoreboard too. */
    static Contestant auto() {
        ForecastSpec spec = new ForecastSpec(
                "load",
                List.of(0),
                List.of(),
                List.of(),
                Durations.HOUR,
                HORIZON,
                ForecastSpec.USUAL_QUANTILES,
                true,
                new Settings(AutoForecaster.MODEL),
                Pause.NEVER,
                Optional.empty());
        Pipeline pipeline = new Pipeline(
                List.of(SensorSpec.recorded("power", Counting.NONE)),
                List.of(spec),
                List.of(),
                List.of(),
                List.of(),
                ZoneOffset.UTC,
                Pace.live(Durations.HOUR));
        Outlook outlook = pipeline.forecasts().get(0).outlook(0);
        Moment now = new Moment();
        double[] readings = new double[1];
        long firstMillis = Data.firstMillis(Data.HOME);
        return (hour, value) -> {
            readings[0] = value;
            pipeline.cycle(now.set(hour * Durations.NANOS_PER_MILLI, firstMillis + hour * Durations.HOUR), readings);
            return outlook.quantile(1);
        };
    }

    /** Its defaults, which are 50 trees of 256 points, normalised and calibrated, with a shingle of one day. */
    static Contestant rcfCaster() {
        RCFCaster caster = RCFCaster.builder()
                .dimensions(HORIZON)
                .shingleSize(HORIZON)
                .internalShinglingEnabled(true)
                .forecastHorizon(HORIZON)
                .randomSeed(1)
                .build();
        return (hour, value) -> caster.process(new double[] {value}, hour).getTimedForecast().rangeVector.values;
    }

    static Work work(Contestant contestant) {
        double[] values = Data.hourly(Data.HOME);
        Work hours = at -> contestant.step(at, values[(int) (at % values.length)]);
        long hour = 0;
        for (long end = System.nanoTime() + LEAST_WARM_UP_NANOS;
                hour < FILLING_HOURS || System.nanoTime() - end < 0;
                hour++) {
            hours.step(hour);
        }
        long first = hour;
        return number -> hours.step(first + number);
    }

    /** Over all horizons, relative to repeating yesterday. */
    static double relativeMae(Contestant contestant) {
        double[] values = Data.hourly(Data.HOME);
        double errors = 0;
        double naiveErrors = 0;
        for (int t = 0; t + HORIZON < values.length; t++) {
            float[] medians = contestant.step(t, values[t]);
            for (int ahead = 1; ahead <= HORIZON && t >= UNSCORED_HOURS; ahead++) {
                errors += Math.abs(values[t + ahead] - medians[ahead - 1]);
                naiveErrors += Math.abs(values[t + ahead] - values[t + ahead - 24]);
            }
        }
        return errors / naiveErrors;
    }
}
