package limbic.tools.setup;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.tools.setup.EnergyMeters.Kind;
import limbic.tools.setup.EnergyMeters.Meter;

/** Writes the configuration that forecasts a Home Assistant's house. */
public record HomeToml(HomeSetup home) {
    /** JSON's escapes are TOML's too. */
    public static String quoted(String text) {
        return Json.write(text);
    }

    private static String list(Stream<String> texts) {
        return texts.map(HomeToml::quoted).collect(joining(", ", "[", "]"));
    }

    private static String when(boolean wanted, String lines) {
        return wanted ? lines : "";
    }

    String text(String broker) {
        boolean solar = home.energy.has(Kind.SOLAR);
        boolean linked = home.energy.hasSolarForecast();
        return """
                # From the Energy dashboard's settings. Run 'limbic check' on this file after each change.
                %s
                [board]
                sample_period = "5s"
                zone = %s

                [device.home]
                type = "home-assistant"
                url = %s
                token_file = %s
                """.formatted(
                        home.cautions().stream().map(line -> "# " + line + "\n").collect(joining()),
                        quoted(home.zone),
                        quoted(home.url),
                        quoted(home.tokenFile.toAbsolutePath().toString()))
                + known("outdoor", "temperature")
                + when(solar, known("clouds", "cloud_coverage"))
                + when(linked, "\n[device.home.known.sun]\nsolar_forecast = \"W\"\n")
                + home.energy.meters.stream().map(HomeToml::sensor).collect(joining())
                + load()
                + when(solar, sum("solar", Kind.SOLAR))
                + forecast("load", "outdoor", "temperature")
                + when(solar, forecast("solar", "clouds", "cloud_coverage") + when(linked, "prior = \"sun\"\n"))
                + """

                [alarm.broken_sensor]
                type = "sensor-fault"
                on_delay = "20m"            # longer than a restart of Home Assistant, or a slow inverter's report
                """
                + savings()
                + when(!broker.isEmpty(), mqtt(broker));
    }

    /** Some weather services also have a sensor of the same name, whose statistics are the field's past. */
    private String known(String name, String field) {
        return Optional.ofNullable(home.weather.get(field))
                .map(entity -> {
                    String sensor = entity.replaceFirst("weather", "sensor") + "_" + field;
                    return "\n[device.home.known." + name + "]\nentity = " + quoted(entity) + "\nfield = "
                            + quoted(field) + "\n"
                            + when(home.states.containsKey(sensor), "history = " + quoted(sensor) + "\n");
                })
                .orElse("");
    }

    private static String sensor(Meter meter) {
        HomeAssistantSpec.History past = meter.history();
        return "\n[sensor." + meter.name() + "]\ndevice = \"home\"\nentity = " + quoted(meter.entity()) + "\n"
                + when(meter.total(), "counter_per = \"1h\"\n") + "unit = \"W\"\n"
                + when(!past.plus().isEmpty(), "history = " + list(past.plus().stream()) + "\n")
                + when(!past.minus().isEmpty(), "history_minus = " + list(past.minus().stream()) + "\n")
                + (meter.intervalMillis() > 0
                        ? "stale_after = " + quoted(Durations.format(2 * meter.intervalMillis()))
                                + "         # it reports seldom\n"
                        : "")
                + when(
                        meter.kind() == Kind.SOLAR,
                        "sleeps = \"at-night\"         # unavailable then means that it gives nothing\n")
                + when(meter.kind() == Kind.APPLIANCE, "sleeps = true\n");
    }

    private String sum(String name, Predicate<Meter> own, String remark) {
        List<Meter> terms = home.energy.meters.stream().filter(own).toList();
        return "\n[sensor." + name + "]" + remark + "\nplus = "
                + list(terms.stream().filter(Meter::feeds).map(Meter::name)) + "\nminus = "
                + list(terms.stream().filter(meter -> !meter.feeds()).map(Meter::name)) + "\nunit = \"W\"\n";
    }

    private String sum(String name, Kind kind) {
        return sum(name, meter -> meter.kind() == kind, "");
    }

    private String load() {
        List<Meter> meters = home.energy.meters;
        boolean counted =
                meters.stream().anyMatch(Meter::total) && meters.stream().anyMatch(meter -> meter.kind() != Kind.GRID);
        boolean whole = home.energy.metersAllPanels() && !home.energy.has(Kind.APPLIANCE);
        return sum("load", any -> true, "               # for a planner, add what it schedules to minus")
                + when(counted, "counted = true              # the meters report at different moments\n")
                + (whole
                        ? "min = 0                     # more export than production: a meter is missing\n"
                        : "never_negative = true\n");
    }

    private String forecast(String name, String signal, String field) {
        return "\n[forecast." + name + "]\ntarget = " + quoted(name) + "\n"
                + when(home.weather.containsKey(field), "known = [" + quoted(signal) + "]\n")
                + "step = \"15m\"\nhorizon = \"48h\"\n";
    }

    /** What was not asked for is there as a comment. */
    private String savings() {
        AppOptions options = home.options;
        String cap = """

                [alarm.capacity]            # for a capacity tariff
                type = "demand"
                sensor = "grid"
                above = %d
                """.formatted(options.capWatts() > 0 ? options.capWatts() : 4000);
        String load = """

                [load.appliance]            # runs when power is cheap; it needs [tariff]
                output = "plug"
                power = %d
                needs = %s
                by = %s

                [output.plug]
                device = "home"
                entity = %s
                min_on = "10m"
                min_off = "10m"
                """.formatted(
                        options.switchWatts(),
                        quoted(Math.round(60 * options.switchHours()) + "m"),
                        quoted(options.by()),
                        quoted(home.plansASwitch() ? options.switchEntity() : "switch.boiler"));
        return sum("grid", Kind.GRID)
                + commentedUnless(options.capWatts() > 0, cap)
                + commentedUnless(hasATariff(), tariff())
                + commentedUnless(home.plansASwitch(), load);
    }

    private static String commentedUnless(boolean wanted, String tables) {
        return wanted ? tables : tables.replaceAll("(?m)^(?=.)", "# ");
    }

    private boolean hasATariff() {
        return home.prices.isPresent() || home.plansASwitch();
    }

    private String tariff() {
        boolean battery = home.energy.has(Kind.BATTERY);
        return home.prices
                        .map(prices -> "\n[device.home.known.price]\nentity = " + quoted(prices.id()) + "\nattribute = "
                                + list(prices.attributes().stream()) + "\nfield = " + quoted(prices.field()) + "\n")
                        .orElse("")
                + when(battery, sum("storage", Kind.BATTERY))
                + "\n[tariff]\nmeter = \"grid\"\nimport = "
                + home.prices
                        .map(prices -> "{ signal = \"price\", factor = " + prices.factor() + " }")
                        .orElse(home.energy.price(true).orElse(0.3).toString())
                + "\nexport = " + home.energy.price(false).orElse(0) + "\n"
                + when(!home.currency.isEmpty(), "currency = " + quoted(home.currency) + "\n")
                + when(battery, "battery = \"storage\"\n");
    }

    private String mqtt(String broker) {
        Stream<String> money =
                Stream.of("cost_today", "cost_month", "cost_month_likely").filter(any -> hasATariff());
        return "\n[mqtt]\n" + broker + "sensors = " + list(Stream.concat(Stream.of("load"), money))
                + "          # Home Assistant has the others already\n"
                + "# planners = [\"emhass\", \"predbat\", \"evcc\", \"eos\"]\n";
    }
}
