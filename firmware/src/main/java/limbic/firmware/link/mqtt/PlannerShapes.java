package limbic.firmware.link.mqtt;

import static limbic.firmware.link.mqtt.ExtendedForecast.QUARTER_MILLIS;
import static limbic.firmware.link.mqtt.ExtendedForecast.quarterOf;
import static limbic.firmware.link.mqtt.ExtendedForecast.quarters;

import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.LongStream;
import limbic.firmware.api.Snapshot;
import limbic.firmware.signal.Reading;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;

/** A forecast of power in the shapes that planners take. While it is unknown, each is empty. */
final class PlannerShapes {
    /** Predbat plans in half-hours, and so many of them fit into an attribute. */
    private static final long PREDBAT_MILLIS = 30 * Durations.MINUTE;

    private static final int MOST_PREDBAT_POINTS = 5 * 48;

    private final ForecastView view;
    private final ExtendedForecast extended;
    private final boolean solar;
    private final ZoneId zone;

    PlannerShapes(ForecastView view, boolean solar, ZoneId zone) {
        this.view = view;
        this.solar = solar;
        this.zone = zone;
        extended = new ExtendedForecast(view, solar, zone);
    }

    boolean solar() {
        return solar;
    }

    /** The forecast's own steps, and then quarter-hours. {@code peakWatts} is the month's billed peak, or NaN. */
    String emhass(double peakWatts) {
        Map<String, Long> byTime = new LinkedHashMap<>();
        if (extended.refresh()) {
            for (long start = view.startMillis(); start < view.endMillis(); start += view.stepMillis()) {
                double watts = view.meanWatts(start, start + view.stepMillis());
                byTime.put(
                        ForecastView.time(start),
                        rounded(Double.isNaN(watts) ? extended.watts(quarterOf(start)) : watts));
            }
            quarters(quarterOf(view.endMillis() + QUARTER_MILLIS - 1), extended.endMillis())
                    .forEach(start -> byTime.put(ForecastView.time(start), watts(start)));
        }
        Map<String, Object> message = Json.object(solar ? "pv_power_forecast" : "load_power_forecast", byTime);
        if (!solar && Double.isFinite(peakWatts)) {
            message.put("current_period_peak", Math.round(peakWatts));
        }
        return Json.write(message);
    }

    /** It ends with the horizon, since evcc pads nothing and marks a day that is incomplete. */
    String evcc() {
        LongStream starts =
                extended.refresh() ? quarters(quarterOf(view.startMillis()), view.endMillis()) : LongStream.empty();
        return Json.write(starts.mapToObj(start -> Json.object(
                        "start", ForecastView.time(start),
                        "end", ForecastView.time(start + QUARTER_MILLIS),
                        "value", watts(start)))
                .toList());
    }

    String eos() {
        if (!extended.refresh()) {
            return "{}";
        }
        long first = quarterOf(view.startMillis());
        return Json.write(Json.object(
                "start_datetime", ForecastView.time(first),
                "interval", "15 minutes",
                "loadforecast_power_w",
                        quarters(first, extended.endMillis())
                                .mapToObj(this::watts)
                                .toList()));
    }

    /** Cumulative kWh from midnight on. */
    String predbat() {
        Map<String, Double> totals = new LinkedHashMap<>();
        if (extended.refresh()) {
            long midnight = Instant.ofEpochMilli(view.startMillis())
                    .atZone(zone)
                    .toLocalDate()
                    .atStartOfDay(zone)
                    .toInstant()
                    .toEpochMilli();
            long end = Math.min(extended.endMillis(), midnight + MOST_PREDBAT_POINTS * PREDBAT_MILLIS);
            totals.put(ForecastView.time(midnight), 0.0);
            double wattHours = 0;
            for (long start = midnight; start < end; start += PREDBAT_MILLIS) {
                wattHours += wattHours(start, PREDBAT_MILLIS);
                totals.put(ForecastView.time(start + PREDBAT_MILLIS), Math.rint(wattHours) / 1000);
            }
        }
        return Json.write(Json.object("results", totals));
    }

    /** Of the next 24 hours, or NaN. */
    double dayKilowattHours() {
        return extended.refresh() ? wattHours(quarterOf(view.startMillis()), Durations.DAY) / 1000 : Double.NaN;
    }

    private double wattHours(long quarter, long millis) {
        return quarters(quarter, quarter + millis).mapToDouble(this::watts).sum() * QUARTER_MILLIS / Durations.HOUR;
    }

    private long watts(long quarter) {
        return rounded(extended.watts(quarter));
    }

    /** An inverter's standby is no solar power. */
    private long rounded(double watts) {
        return Math.round(solar ? Math.max(0, watts) : watts);
    }

    /** The first month's peak that any part publishes, or NaN. */
    static double peakWatts(Snapshot now) {
        for (Snapshot.Published part : now.published) {
            for (int r = 0; r < part.values.length; r++) {
                Reading reading = part.group.readings().get(r);
                if (reading.name().equals("month_peak")) {
                    return part.values[r] * SensorSpec.wattsPer(reading.unit());
                }
            }
        }
        return Double.NaN;
    }
}
