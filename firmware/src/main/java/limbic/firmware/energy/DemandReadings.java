package limbic.firmware.energy;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.signal.Reading;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** What a demand alarm publishes. */
final class DemandReadings {
    private DemandReadings() {}

    static ReadingGroup of(String name, DemandCondition demand, long periodMillis) {
        String unit = demand.sensor().unit();
        double watts = demand.sensor().wattsPerUnit();
        List<Reading> readings = new ArrayList<>(List.of(
                new Reading(
                        "projected",
                        "projected",
                        "projected mean",
                        "The mean at which the tariff period will end.",
                        unit,
                        demand::projected),
                new Reading("cap", "cap", "cap", "The cap in force.", unit, demand.cap()::present),
                new Reading(
                        "month_peak",
                        "peak",
                        "month's peak",
                        "What the month is billed for so far.",
                        unit,
                        demand.cap()::monthPeak)));
        readings.add(new Reading(
                "left_seconds",
                "time_left",
                "time left",
                "Until the tariff period ends.",
                "s",
                () -> Math.ceil(demand.meter().leftNanos() / Durations.NANOS_PER_MILLI / Durations.SECOND)));
        if (!Double.isNaN(watts)) {
            readings.add(new Reading(
                    "headroom_watts",
                    "headroom",
                    "headroom",
                    "How much more may be drawn until the period ends.",
                    "W",
                    () -> Math.floor(demand.headroom() * watts)));
        }
        if (demand.hasAPrice()) {
            readings.add(new Reading(
                    "month_cost",
                    "peak_cost",
                    "peak's cost",
                    "What the month's peak costs so far.",
                    "",
                    demand.cap()::cost));
        }
        return new ReadingGroup(
                "demand",
                "Peak guard",
                "alarm",
                name,
                unit,
                readings,
                values -> summary(values, unit, watts, periodMillis));
    }

    /** The values are in the readings' order. Only a sensor of power has a headroom. */
    private static ReadingGroup.Summary summary(double[] values, String unit, double watts, long periodMillis) {
        double cap = values[1];
        double headroom = Double.isNaN(watts) ? Double.NaN : values[4];
        boolean billed = !Double.isInfinite(cap);
        // Near the end of a period it is many times what a house can draw.
        String room = headroom > cap * watts
                ? ", with room for over " + Words.number(cap * watts, "W") + " more"
                : headroom >= 0
                        ? ", with room for " + Words.number(headroom, "W") + " more"
                        : ", and the house must draw " + Words.number(-headroom, "W") + " less";
        return new ReadingGroup.Summary(
                "the average that these " + Durations.format(periodMillis) + " are heading for, "
                        + (billed ? "against a cap of " + Words.number(cap, unit) : "which are not billed")
                        + "; " + Words.number(Math.ceil(values[3] * Durations.SECOND / Durations.MINUTE), "min")
                        + " left"
                        + (billed && Double.isFinite(headroom) ? room : "")
                        + "; the month's peak is " + Words.number(values[2], unit),
                billed ? values[0] / cap : Double.NaN);
    }
}
