package limbic.firmware.control;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.energy.CapInForce;
import limbic.firmware.energy.DailyCosts;
import limbic.firmware.energy.DemandCondition;
import limbic.firmware.energy.EnergyTariff;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Reading;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.Sensor;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;

/** Adds up what the meter's energy costs, and gives that and the prices as sensors, which any alarm can watch. */
final class Billing implements Controller {
    /** After a start, for the date and the prices to come. */
    private static final long PATIENCE_NANOS = 10 * Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private static final long NEVER = Long.MIN_VALUE;

    private final BillingSpec spec;
    private final EnergyTariff tariff;
    private final Sensor meter;
    private final Sensor importPrice;
    private final Sensor exportPrice;
    private final Sensor today;
    private final Sensor month;
    private final Sensor likely;
    private final CapInForce[] caps;
    private final DailyCosts costs;
    private long firstNanos = NEVER;
    private long lastNanos;
    private long lastMillis;
    private double lastPower = Double.NaN;

    Billing(BillingSpec spec, Trigger.Sources sources, List<Alarm> alarms) {
        this.spec = spec;
        tariff = spec.tariff();
        meter = sources.sensors().get(tariff.meter());
        Iterator<Sensor> own = sources.sensors().listIterator(spec.firstSensor());
        importPrice = own.next();
        exportPrice = own.next();
        today = own.next();
        month = own.next();
        likely = own.next();
        caps = alarms.stream()
                .flatMap(alarm ->
                        alarm.condition() instanceof DemandCondition demand ? Stream.of(demand.cap()) : Stream.empty())
                .toArray(CapInForce[]::new);
        costs = new DailyCosts(sources.calendar());
    }

    @Override
    public void measure(Moment now) {
        firstNanos = firstNanos == NEVER ? now.nanos() : firstNanos;
        Health lack = now.nanos() - firstNanos < PATIENCE_NANOS ? Health.WAITING : Health.UNAVAILABLE;
        importPrice.supply(now.nanos(), tariff.importPrice().at(now), lack);
        exportPrice.supply(now.nanos(), tariff.exportPrice().at(now), lack);
        double peaks = now.dated() ? count(now) : Double.NaN;
        today.supply(now.nanos(), now.dated() ? costs.today() : Double.NaN, lack);
        month.supply(now.nanos(), costs.month() + peaks, lack);
        likely.supply(now.nanos(), costs.likely() + peaks, now.dated() ? Health.LEARNING : lack);
        lastNanos = now.nanos();
        lastMillis = now.epochMillis();
        lastPower = now.dated() ? meter.value() : Double.NaN;
    }

    /** A reading holds until the next. Returns what the month's peaks cost. */
    private double count(Moment now) {
        double millis = (double) (now.nanos() - lastNanos) / Durations.NANOS_PER_MILLI;
        if (!Double.isNaN(lastPower)) {
            costs.add(lastMillis, tariff.cost(lastPower, lastMillis, millis), millis);
        }
        costs.add(now.epochMillis(), Double.NaN, 0);
        double peaks = 0;
        for (CapInForce cap : caps) {
            peaks += cap.cost();
        }
        return peaks;
    }

    @Override
    public List<ReadingGroup> readings() {
        String money = tariff.currency();
        String sure = "Four months in five end between the low and the high.";
        return List.of(new ReadingGroup(
                "cost",
                "Costs",
                "sensor",
                likely.spec().name(),
                money,
                List.of(
                        new Reading("total", "cost_total", "total", "The month's likely total.", money, likely::value),
                        new Reading("low", "cost_low", "low", sure, money, () -> likely.value() - costs.margin()),
                        new Reading("high", "cost_high", "high", sure, money, () -> likely.value() + costs.margin())),
                values -> new ReadingGroup.Summary(
                        Double.isNaN(values[1])
                                ? "the month's likely total, which needs a whole day, and three for its range"
                                : "the month will likely cost from " + tariff.money(values[1]) + " to "
                                        + tariff.money(values[2]),
                        Double.NaN)));
    }

    @Override
    public List<Part> running(String board) {
        return List.of(new Part("costs\t" + board, costs));
    }

    @Override
    public String name() {
        return spec.name();
    }
}
