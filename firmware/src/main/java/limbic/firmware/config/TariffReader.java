package limbic.firmware.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import limbic.firmware.control.BillingSpec;
import limbic.firmware.control.ControllerSpec;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.control.PlannerSpec;
import limbic.firmware.energy.EnergyTariff;
import limbic.firmware.energy.Price;
import limbic.firmware.energy.Scheduled;
import limbic.firmware.estimate.RestOfHouse;
import limbic.firmware.estimate.Sum;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.Models;
import limbic.firmware.forecast.Pause;
import limbic.firmware.forecast.SuppliedAhead;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.toml.Section;
import org.jspecify.annotations.Nullable;

/** Reads {@code [tariff]} and the loads, and adds the sensors, the forecast and the controllers that they need. */
final class TariffReader {
    private static final int MOST_LOADS = 16;
    private static final String HOUSE = "house_net";

    final List<ControllerSpec> controllers = new ArrayList<>();
    final List<ForecastSpec> forecasts = new ArrayList<>();
    private final BoardSpec board;
    private final SensorList sensors;
    private final List<KnownAhead> known;

    /** The loads' forecast comes after the {@code earlierForecasts}, which are given by their names. */
    TariffReader(
            Section root,
            BoardSpec board,
            SensorList sensors,
            List<KnownAhead> known,
            List<OutputSpec> outputs,
            List<String> earlierForecasts) {
        this.board = board;
        this.sensors = sensors;
        this.known = known;
        List<Section> loads = root.named("load", MOST_LOADS);
        if (!root.has("tariff")) {
            loads.forEach(Section::keys);
            if (!loads.isEmpty()) {
                root.problem(
                        "load", "a load needs a [tariff] with meter, the sensor of net power, and import, its price");
            }
            return;
        }
        Section section = root.child("tariff");
        EnergyTariff tariff = tariff(section);
        List<Integer> metered = metered(section, tariff.meter());
        List<KnownAhead> weather = weather(section, tariff);
        List<LoadSpec> planned =
                new LoadReader(sensors, known, outputs, tariff.meter(), 1000 * tariff.kilowattsPerUnit()).read(loads);
        BillingSpec billing = new BillingSpec(tariff, sensors.all().size());
        billing.sensors().forEach(sensor -> sensors.add(sensor, section, "meter"));
        controllers.add(billing);
        if (!planned.isEmpty() && !metered.contains(Section.UNRESOLVED)) {
            if (earlierForecasts.contains(HOUSE)) {
                root.problem("forecast", "the loads' own forecast is called " + HOUSE + ": rename yours");
            }
            String unit = sensors.all().get(tariff.meter()).unit();
            int house = sensors.add(
                    SensorSpec.builtIn(HOUSE, unit, new RestOfHouse(new Sum(metered, List.of()))), section, "meter");
            forecasts.add(forecast(house, weather));
            controllers.add(new PlannerSpec(tariff, planned, house, earlierForecasts.size()));
        }
    }

    private EnergyTariff tariff(Section section) {
        int meter = sensors.power(section, "meter");
        section.require("import", "the price of a kWh: a number, prices by schedule, or a signal known ahead");
        return new EnergyTariff(
                meter,
                meter == Section.UNRESOLVED
                        ? Double.NaN
                        : sensors.all().get(meter).wattsPerUnit() / 1000,
                price(section, "import"),
                price(section, "export"),
                section.text("currency", ""));
    }

    private Price price(Section tariff, String key) {
        if (tariff.holdsText(key)) {
            return new Price(signal(tariff, key), 1, Scheduled.always(0));
        }
        if (!tariff.holdsTableWith(key, "signal")) {
            return new Price(null, 1, ScheduleReader.numbers(tariff, key, known, Double.NaN));
        }
        Section table = tariff.child(key);
        return new Price(
                signal(table, "signal"),
                table.number("factor", 1),
                ScheduleReader.numbers(table, "surcharge", known, Double.NaN));
    }

    private @Nullable KnownAhead signal(Section section, String key) {
        List<KnownAhead> supplied =
                known.stream().filter(SuppliedAhead.class::isInstance).toList();
        int place = section.reference(
                key,
                "signal known ahead",
                supplied.stream().map(KnownAhead::name).toList());
        return place == Section.UNRESOLVED ? null : supplied.get(place);
    }

    /** What a battery gives would otherwise have come through the meter. */
    private List<Integer> metered(Section tariff, int meter) {
        if (!tariff.has("battery")) {
            return List.of(meter);
        }
        int battery = sensors.power(tariff, "battery");
        if (battery != Section.UNRESOLVED
                && meter != Section.UNRESOLVED
                && (battery == meter
                        || !sensors.all()
                                .get(battery)
                                .unit()
                                .equals(sensors.all().get(meter).unit()))) {
            tariff.problem("battery", "battery must be another sensor than the meter, with the same unit");
        }
        return List.of(meter, battery);
    }

    private List<KnownAhead> weather(Section section, EnergyTariff tariff) {
        return section.has("known")
                ? ForecastReader.known(section, known)
                : known.stream()
                        .filter(signal -> signal instanceof SuppliedAhead
                                && !tariff.signals().contains(signal))
                        .toList();
    }

    private ForecastSpec forecast(int house, List<KnownAhead> weather) {
        return new ForecastSpec(
                HOUSE,
                List.of(house),
                List.of(),
                weather,
                PlannerSpec.STEP_MILLIS,
                PlannerSpec.STEPS,
                PlannerSpec.QUANTILES,
                board.dated(),
                new Settings(Models.named(Models.DEFAULT)),
                Pause.NEVER,
                Optional.empty());
    }
}
