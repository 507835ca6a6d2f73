package limbic.firmware.control;

import java.util.List;
import java.util.function.Function;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.energy.EnergyTariff;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.text.Durations;

/**
 * The loads of a house, the most important first.
 *
 * @param house the place of the sensor of its net power without them
 * @param forecast the place of that sensor's forecast
 */
public record PlannerSpec(EnergyTariff tariff, List<LoadSpec> loads, int house, int forecast)
        implements ControllerSpec {
    /** As the day-ahead market's. */
    public static final long STEP_MILLIS = 15 * Durations.MINUTE;

    public static final int STEPS = 192;

    /** Each stands for a fifth of the cases. */
    public static final List<Double> QUANTILES = List.of(0.1, 0.3, 0.5, 0.7, 0.9);

    @Override
    public String name() {
        return "the plan";
    }

    @Override
    public List<Integer> outputs() {
        return loads.stream().map(LoadSpec::output).toList();
    }

    @Override
    public ControllerSpec suppliedBy(Function<String, KnownAhead> series) {
        return new PlannerSpec(tariff.suppliedBy(series), loads, house, forecast);
    }

    @Override
    public Controller start(Trigger.Sources sources, List<Alarm> alarms, List<Relay> relays) {
        return new Planner(this, sources, alarms, relays);
    }
}
