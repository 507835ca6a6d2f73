package limbic.tools.backtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.ForecastTrigger;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.model.Baseline;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.signal.LocalCalendar;

/** Adds to a configuration's forecast alarms the same alarms on other quantiles, and on a naive forecast. */
final class Alternatives {
    /** For an upper limit. A lower one gets their mirror images. */
    private static final List<Double> UPPER = List.of(0.5, 0.75, 0.9, 0.95, 0.99);

    private static final List<Double> LOWER = List.of(0.01, 0.05, 0.1, 0.25, 0.5);

    /**
     * One way to warn.
     *
     * @param of the place of the configured alarm
     * @param place its own, among all alarms
     * @param baseline the naive forecast that it watches, if it does
     */
    record Choice(int of, int place, OptionalDouble quantile, Optional<Baseline> baseline) {
        boolean isConfigured() {
            return of == place;
        }
    }

    /** The configured ones first. */
    final List<ForecastSpec> forecasts;

    final List<AlarmSpec> alarms;
    final List<Choice> choices = new ArrayList<>();
    private final Map<List<Object>, Integer> added = new HashMap<>();

    Alternatives(Config config) {
        forecasts = new ArrayList<>(config.forecasts());
        alarms = new ArrayList<>(config.alarms());
        LocalCalendar calendar = LocalCalendar.of(config.board().zone());
        for (int a = 0; a < config.alarms().size(); a++) {
            if (alarms.get(a).trigger() instanceof ForecastTrigger trigger) {
                choices.add(new Choice(a, a, trigger.quantile(), Optional.empty()));
                addQuantiles(a, trigger);
                addBaseline(a, trigger, calendar);
            }
        }
    }

    private void addQuantiles(int alarm, ForecastTrigger trigger) {
        ForecastSpec spec = forecasts.get(trigger.forecast());
        List<Double> all =
                Stream.concat(LOWER.stream(), UPPER.stream()).distinct().toList();
        int wider = forecast(trigger, "quantiles", variant(spec, spec.inputs(), spec.known(), all, spec.settings()));
        if (trigger.quantile().isPresent()) {
            add(alarm, trigger, trigger.forecast(), OptionalDouble.empty(), Optional.empty());
        }
        for (double level : all) {
            boolean apt =
                    (UPPER.contains(level) && Double.isFinite(trigger.limits().above()))
                            || (LOWER.contains(level)
                                    && Double.isFinite(trigger.limits().below()));
            if (apt && !trigger.quantile().equals(OptionalDouble.of(level))) {
                add(alarm, trigger, wider, OptionalDouble.of(level), Optional.empty());
            }
        }
    }

    private void addBaseline(int alarm, ForecastTrigger trigger, LocalCalendar calendar) {
        ForecastSpec spec = forecasts.get(trigger.forecast());
        Baseline baseline = spec.shape(calendar).seasonSteps() > 0 ? Baseline.SEASONAL : Baseline.PERSISTENCE;
        ForecastSpec naive = variant(spec, List.of(), List.of(), List.of(0.5), new Settings(baseline));
        add(alarm, trigger, forecast(trigger, "naive", naive), OptionalDouble.empty(), Optional.of(baseline));
    }

    private static ForecastSpec variant(
            ForecastSpec spec,
            List<Integer> inputs,
            List<KnownAhead> known,
            List<Double> quantiles,
            Settings settings) {
        return new ForecastSpec(
                spec.name(),
                spec.targets(),
                inputs,
                known,
                spec.stepMillis(),
                spec.horizon(),
                quantiles,
                spec.dated(),
                settings,
                spec.pause(),
                settings.equals(spec.settings()) ? spec.prior() : Optional.empty());
    }

    /** Alarms on one forecast share its variants. */
    private int forecast(ForecastTrigger trigger, String variant, ForecastSpec spec) {
        return added.computeIfAbsent(List.of(trigger.forecast(), variant), key -> {
            forecasts.add(spec);
            return forecasts.size() - 1;
        });
    }

    private void add(
            int of, ForecastTrigger trigger, int forecast, OptionalDouble quantile, Optional<Baseline> baseline) {
        AlarmSpec model = alarms.get(of);
        choices.add(new Choice(of, alarms.size(), quantile, baseline));
        alarms.add(new AlarmSpec(
                model.name(),
                new ForecastTrigger(forecast, trigger.sensor(), quantile, trigger.withinSteps(), trigger.limits()),
                model.onDelayMillis(),
                model.offDelayMillis(),
                false,
                false,
                OptionalInt.empty(),
                model.whenBlind(),
                model.arming(),
                model.notice()));
    }
}
