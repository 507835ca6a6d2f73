package limbic.firmware.mqtt;

import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;

/** A forecast of power in the shapes that planners take. While it is unknown, each is empty. */
record PlannerShapes(ForecastView view, boolean solar, ZoneId zone) {
    private static final long QUARTER_MILLIS = 15 * Durations.MINUTE;

    /** Predbat plans in half-hours, and so many of them fit into an attribute. */
    private static final long PREDBAT_MILLIS = 30 * Durations.MINUTE;

    private static final int MOST_PREDBAT_POINTS = 5 * 48;

    /** {@code peakWatts} is the month's billed peak, or NaN. */
    String emhass(double peakWatts) {
        Map<String, Long> byTime = new LinkedHashMap<>();
        starts(view.startMillis(), view.stepMillis())
                .forEach(start -> byTime.put(ForecastView.time(start), watts(start, view.stepMillis())));
        Map<String, Object> message = Json.object(solar ? "pv_power_forecast" : "load_power_forecast", byTime);
        if (!solar && Double.isFinite(peakWatts)) {
            message.put("current_period_peak", Math.round(peakWatts));
        }
        return Json.write(message);
    }

    String evcc() {
        return Json.write(quarters()
                .mapToObj(start -> Json.object(
                        "start",
                        ForecastView.time(start),
                        "end",
                        ForecastView.time(start + QUARTER_MILLIS),
                        "value",
                        watts(start, QUARTER_MILLIS)))
                .toList());
    }

    String eos() {
        List<Long> watts =
                quarters().mapToObj(start -> watts(start, QUARTER_MILLIS)).toList();
        return watts.isEmpty()
                ? "{}"
                : Json.write(Json.object(
                        "start_datetime",
                        ForecastView.time(quarters().findFirst().orElseThrow()),
                        "interval",
                        "15 minutes",
                        "loadforecast_power_w",
                        watts));
    }

    /** Cumulative kWh from midnight on. What is past of today is filled in with the same hours of tomorrow. */
    String predbat() {
        long midnight = Instant.ofEpochMilli(view.startMillis())
                .atZone(zone)
                .toLocalDate()
                .atStartOfDay(zone)
                .toInstant()
                .toEpochMilli();
        Map<String, Double> totals = new LinkedHashMap<>();
        double wattHours = 0;
        for (long start :
                starts(midnight, PREDBAT_MILLIS).limit(MOST_PREDBAT_POINTS).toArray()) {
            totals.putIfAbsent(ForecastView.time(start), 0.0);
            boolean past = start + PREDBAT_MILLIS <= view.startMillis();
            wattHours += (double) (watts(start + (past ? Durations.DAY : 0), PREDBAT_MILLIS) * PREDBAT_MILLIS)
                    / Durations.HOUR;
            totals.put(ForecastView.time(start + PREDBAT_MILLIS), Math.rint(wattHours) / 1000);
        }
        return Json.write(Json.object("results", totals));
    }

    private LongStream quarters() {
        return starts(Math.floorDiv(view.startMillis(), QUARTER_MILLIS) * QUARTER_MILLIS, QUARTER_MILLIS);
    }

    private LongStream starts(long firstMillis, long millis) {
        long endMillis = view.isKnown() ? view.endMillis() : firstMillis;
        return LongStream.iterate(firstMillis, start -> start < endMillis, start -> start + millis);
    }

    /** An inverter's standby is no solar power. */
    private long watts(long startMillis, long millis) {
        long watts = Math.round(view.meanWatts(startMillis, startMillis + millis));
        return solar ? Math.max(0, watts) : watts;
    }
}
