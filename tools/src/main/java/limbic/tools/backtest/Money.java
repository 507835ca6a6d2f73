package limbic.tools.backtest;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import limbic.firmware.config.Config;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.control.PlannerSpec;
import limbic.firmware.control.Relay;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.energy.EnergyTariff;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;

/** What a house and its planned loads cost over a history: as they ran, and with each other {@link Timing}. */
public final class Money {
    /** One month's, or all months'. The costs of the loads are what they add to the bill. */
    public record Costs(
            String month, double kilowattHours, double configured, double nightTimer, double hindsight, double bill) {}

    private final Config config;
    private final EnergyTariff tariff;
    private final List<LoadSpec> loads;
    private final Sensor importPrice;
    private final Sensor exportPrice;
    private final List<Relay> relays;
    private final int house;
    private final List<PricedStep> steps = new ArrayList<>();
    private final Map<Timing, Timing.Outcome> outcomes = new EnumMap<>(Timing.class);

    /** The configuration has a tariff. */
    public Money(Config config, Pipeline pipeline) {
        this.config = config;
        tariff = config.tariff().orElseThrow();
        loads = config.loads();
        List<String> names = config.sensors().stream().map(SensorSpec::name).toList();
        importPrice = pipeline.sensors().get(names.indexOf("price_now"));
        exportPrice = pipeline.sensors().get(names.indexOf("export_price_now"));
        house = loads.isEmpty() ? tariff.meter() : names.indexOf("house_net");
        relays = pipeline.relays();
    }

    /** After a cycle, for so long: the meter without the loads, and the {@code net} power without a battery either. */
    public void add(long epochMillis, long millis, double metered, double net) {
        if (Double.isNaN(net + importPrice.value() + exportPrice.value())) {
            return;
        }
        long startMillis = epochMillis - Math.floorMod(epochMillis, PlannerSpec.STEP_MILLIS);
        if (steps.isEmpty() || steps.get(steps.size() - 1).startMillis != startMillis) {
            steps.add(new PricedStep(startMillis, loads.size()));
        }
        PricedStep step = steps.get(steps.size() - 1);
        step.add(millis, net, importPrice.value(), exportPrice.value());
        double total = net;
        for (int l = 0; l < loads.size(); l++) {
            if (relays.get(loads.get(l).output()).on()) {
                total += loads.get(l).power();
                step.runMillis[l] += millis;
            }
        }
        step.cost += cost(metered, millis) + cost(total, millis) - cost(net, millis);
        step.loadsCost += cost(total, millis) - cost(net, millis);
    }

    int house() {
        return house;
    }

    int meter() {
        return tariff.meter();
    }

    private double cost(double net, long millis) {
        return (net > 0 ? importPrice : exportPrice).value() * kilowattHours(net, millis);
    }

    private double kilowattHours(double power, long millis) {
        return power * tariff.kilowattsPerUnit() * (double) millis / Durations.HOUR;
    }

    /** After the last cycle, like those that follow. */
    private Timing.Outcome outcome(Timing timing) {
        return outcomes.computeIfAbsent(timing, first -> timing.place(config, steps));
    }

    public List<Costs> months() {
        ZoneId zone = config.board().zone();
        return IntStream.range(0, steps.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        s -> YearMonth.from(
                                Instant.ofEpochMilli(steps.get(s).startMillis).atZone(zone)),
                        TreeMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(month -> sum(month.getKey().toString(), month.getValue()))
                .toList();
    }

    public Costs inAll() {
        return sum("In all", IntStream.range(0, steps.size()).boxed().toList());
    }

    private Costs sum(String month, List<Integer> places) {
        return new Costs(
                month,
                places.stream()
                        .flatMapToDouble(s -> IntStream.range(0, loads.size())
                                .mapToDouble(l -> kilowattHours(loads.get(l).power(), steps.get(s).runMillis[l])))
                        .sum(),
                places.stream().mapToDouble(s -> steps.get(s).loadsCost).sum(),
                places.stream()
                        .mapToDouble(s -> outcome(Timing.NIGHT_TIMER).costs[s])
                        .sum(),
                places.stream()
                        .mapToDouble(s -> outcome(Timing.HINDSIGHT).costs[s])
                        .sum(),
                places.stream().mapToDouble(s -> steps.get(s).cost).sum());
    }

    /** What a demand alarm's tariff would have billed for the meter's quarter-hours. */
    Bills peaks(DemandTrigger trigger, Timing timing) {
        Bills bills = new Bills(trigger, config.board().zone());
        double scale = 1000
                * tariff.kilowattsPerUnit()
                / config.sensors().get(trigger.sensor()).wattsPerUnit();
        for (int s = 0; s < steps.size(); s++) {
            double power = scale * (steps.get(s).net() + outcome(timing).powers[s]);
            bills.add(steps.get(s).startMillis, PlannerSpec.STEP_MILLIS, power, power, power);
        }
        bills.endPeriod();
        return bills;
    }

    /** As a sentence, or empty without a priced reading. */
    public String verdict() {
        Costs all = inAll();
        if (all.kilowattHours() == 0) {
            return steps.isEmpty() ? "" : "The energy would have cost " + tariff.money(all.bill()) + ".";
        }
        double saved = all.nightTimer() - all.configured();
        String difference = tariff.money(Math.abs(saved));
        String comparison = difference.equals(tariff.money(0))
                ? "the same as"
                : difference + (saved > 0 ? " less than" : " more than");
        return (loads.size() == 1 ? loads.get(0).name() : "The loads") + " would have cost "
                + tariff.money(all.configured()) + ", which is " + comparison
                + " on a night timer.";
    }
}
