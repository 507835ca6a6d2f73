package limbic.firmware.alarm;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Words;

/**
 * A sensor is forecast to be outside its limits within some steps.
 *
 * @param quantile the level of the quantile that is watched, or empty for the expected value
 */
public record ForecastTrigger(int forecast, int sensor, OptionalDouble quantile, int withinSteps, Limits limits)
        implements Trigger {
    @Override
    public Condition start(Sources sources) {
        return new Foreseeing(
                sources.forecasts().get(forecast), sources.sensors().get(sensor));
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        String which = quantile.isPresent() ? "the " + Words.number(quantile.getAsDouble()) + " quantile of " : "";
        return which + sensors.get(sensor).name() + " will be "
                + limits.describe(sensors.get(sensor).unit()) + " within " + Words.count(withinSteps, "step");
    }

    @Override
    public String describePlainly(List<SensorSpec> sensors) {
        return sensors.get(sensor).name()
                + (quantile.isPresent() ? " may soon be " : " is expected to be ")
                + limits.describe(sensors.get(sensor).unit());
    }

    @Override
    public String evidence(SensorSpec target, double value) {
        return target.name() + " is forecast at " + Words.number(value, target.unit());
    }

    @Override
    public Map<Integer, Limits> levels() {
        return Map.of(sensor, limits);
    }

    private final class Foreseeing implements Condition {
        private final Forecast source;
        private final Sensor watched;
        private final int target;
        private final float[] path;
        private final float[] expected;
        private final ConfirmationTimeout confirmation = new ConfirmationTimeout();

        Foreseeing(Forecast source, Sensor watched) {
            this.source = source;
            this.watched = watched;
            target = source.spec().targets().indexOf(sensor);
            Outlook outlook = source.outlook(target);
            expected = outlook.expected();
            path = quantile.isPresent()
                    ? outlook.quantile(source.spec().quantiles().indexOf(quantile.getAsDouble()))
                    : outlook.expected();
        }

        /** The expected value stands in for a quantile that has yet to be learned. */
        private float at(int h) {
            return Float.isNaN(path[h]) ? expected[h] : path[h];
        }

        @Override
        public Verdict evaluate(Moment now, boolean active, Finding finding) {
            finding.set(at(0), sensor, Finding.NO_LEAD);
            boolean learned = source.forecaster().progress(target) >= 1;
            if (active && !learned) {
                return Verdict.LEARNING;
            }
            if (Double.isNaN(watched.value())) {
                return Verdict.without(watched);
            }
            if (!learned || Float.isNaN(at(0)) || !source.isCurrent(now)) {
                return active && confirmation.lasts(now) ? Verdict.UNCONFIRMED : Verdict.LEARNING;
            }
            confirmation.renew();
            for (int h = 0; h < withinSteps; h++) {
                if (limits.crossedBy(at(h), active)) {
                    long crossingMillis = source.lastStep().startMillis()
                            + (h + 1) * source.spec().stepMillis();
                    finding.set(at(h), sensor, Math.max(0, crossingMillis - now.epochMillis()));
                    return Verdict.MET;
                }
            }
            return Verdict.CLEAR;
        }
    }
}
