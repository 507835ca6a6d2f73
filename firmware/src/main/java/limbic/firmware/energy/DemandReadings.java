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
        if (!Double.isNaN(watts)) {
            readings.add(new Reading(
                    "headroom_watts",
                    "headroom",
                    "headroom",
                    "How much more may be drawn until the period ends.",
                    "W",
                    () -> Math.floor(demand.headroom() * watts)));
        }
        return new ReadingGroup(
                "demand",
                "Peak guard",
                "alarm",
                name,
                unit,
                readings,
                values -> summary(values[0], values[1], values[2], unit, periodMillis));
    }

    private static ReadingGroup.Summary summary(
            double projected, double cap, double monthPeak, String unit, long periodMillis) {
        boolean billed = !Double.isInfinite(cap);
        return new ReadingGroup.Summary(
                "the expected mean of this period of " + Durations.format(periodMillis) + ", "
                        + (billed ? "against a cap of " + Words.number(cap, unit) : "which is not billed")
                        + "; the month's peak is " + Words.number(monthPeak, unit),
                billed ? projected / cap : Double.NaN);
    }
}
