package limbic.firmware.control;

import java.util.List;
import java.util.function.Function;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.energy.EnergyTariff;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.signal.Supplied;

/** Keeps the costs under a tariff. Its {@link #sensors} stand together, from the place {@code firstSensor} on. */
public record BillingSpec(EnergyTariff tariff, int firstSensor) implements ControllerSpec {
    public List<SensorSpec> sensors() {
        String money = tariff.currency();
        return List.of(
                sensor("price_now", money + "/kWh", "the price of import"),
                sensor("export_price_now", money + "/kWh", "the price of export"),
                sensor("cost_today", money, "today's import, less its export"),
                sensor("cost_month", money, "this month's so far, with any priced peak"),
                sensor("cost_month_likely", money, "the month's likely total"));
    }

    private static SensorSpec sensor(String name, String unit, String meaning) {
        return SensorSpec.builtIn(name, unit, new Supplied(meaning));
    }

    @Override
    public String name() {
        return "[tariff]";
    }

    @Override
    public ControllerSpec suppliedBy(Function<String, KnownAhead> series) {
        return new BillingSpec(tariff.suppliedBy(series), firstSensor);
    }

    @Override
    public Controller start(Trigger.Sources sources, List<Alarm> alarms, List<Relay> relays) {
        return new Billing(this, sources, alarms);
    }
}
