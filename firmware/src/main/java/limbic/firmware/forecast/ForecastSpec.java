package limbic.firmware.forecast;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.InputException;

/**
 * One forecast. Sensors are given by their place in the pipeline.
 *
 * @param quantiles rising
 * @param prior another's forecast of the first target
 * @param dated false where the time of a sample says nothing about the time of day
 */
public record ForecastSpec(
        String name,
        List<Integer> targets,
        List<Integer> inputs,
        List<KnownAhead> known,
        long stepMillis,
        int horizon,
        List<Double> quantiles,
        boolean dated,
        Settings settings,
        Pause pause,
        Optional<KnownAhead> prior) {

    public static final List<Double> USUAL_QUANTILES = List.of(0.1, 0.5, 0.9);

    public Shape shape(LocalCalendar calendar) {
        return new Shape(
                targets.size(), inputs.size(), known.size(), horizon, stepMillis, dated ? calendar : null, quantiles);
    }

    /** As {@link KnownAhead#suppliedBy}, for each of its own. */
    public ForecastSpec suppliedBy(Function<String, KnownAhead> series) {
        return new ForecastSpec(
                name,
                targets,
                inputs,
                supplied(known, series),
                stepMillis,
                horizon,
                quantiles,
                dated,
                settings,
                new Pause(pause.sensors(), supplied(pause.signals(), series)),
                prior.map(signal -> signal.suppliedBy(series)));
    }

    private static List<KnownAhead> supplied(List<KnownAhead> signals, Function<String, KnownAhead> series) {
        return signals.stream().map(signal -> signal.suppliedBy(series)).toList();
    }

    /** The targets, and then the inputs. */
    public List<Integer> sensors() {
        return Stream.concat(targets.stream(), inputs.stream()).toList();
    }

    /** The targets, the inputs and then the signals known ahead, given the names of the pipeline's sensors. */
    public List<String> signalNames(List<String> sensorNames) {
        return Stream.concat(
                        sensors().stream().map(sensorNames::get), known.stream().map(KnownAhead::name))
                .toList();
    }

    /** Whether an outlook whose first step starts then is still about the present. */
    public boolean isCurrent(long firstStepMillis, long nowMillis) {
        return Math.abs(nowMillis - firstStepMillis) <= 2 * stepMillis;
    }

    /** Sorts quantile levels, and refuses those that cannot be learned. */
    public static List<Double> checkedQuantiles(List<Double> levels) {
        List<Double> sorted = levels.stream().distinct().sorted().toList();
        if (sorted.size() > Shape.MOST_QUANTILES
                || !sorted.stream().allMatch(level -> level >= 0.01 && level <= 0.99)) {
            throw new InputException("give at most " + Shape.MOST_QUANTILES + " quantiles, each from 0.01 to 0.99");
        }
        return sorted;
    }
}
