package limbic.firmware.link.homeassistant;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.forecast.Points;
import limbic.firmware.loop.Firmware;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.SentValues;
import limbic.firmware.text.ThrottledLog;

/** Fills signals known ahead from the solar forecasts that the Energy dashboard has linked. */
record SolarForecasts(List<HomeAssistantSpec.SolarForecast> signals, Firmware firmware, ThrottledLog warnings) {
    private static final long QUARTER_MILLIS = 15 * Durations.MINUTE;

    /** Some services also give years of their past. */
    private static final long REACH_MILLIS = 14 * Durations.DAY;

    /** Returns whether they were filled. */
    boolean refresh(Connection connection) throws IOException {
        try {
            if (!signals.isEmpty()) {
                NavigableMap<Long, Double> watts = sum(JsonPaths.object(connection.call("energy/solar_forecast")));
                for (HomeAssistantSpec.SolarForecast signal : signals) {
                    NavigableMap<Long, Double> own = new TreeMap<>(watts);
                    own.replaceAll((hour, value) -> value / signal.unitWatts());
                    firmware.pipeline().series(signal.name()).update(new Points(own, Points.Stamp.START));
                }
            }
            return true;
        } catch (Connection.Refusal | InputException e) {
            warnings.report("solar forecast", "Home Assistant gives no solar forecast: " + e.getMessage());
            return false;
        }
    }

    /** Over the hours that all of them cover. */
    private NavigableMap<Long, Double> sum(Map<?, ?> byService) {
        List<NavigableMap<Long, Double>> all =
                byService.values().stream().map(this::hourly).toList();
        NavigableMap<Long, Double> sum = new TreeMap<>(all.isEmpty() ? Map.of() : all.get(0));
        all.forEach(one -> sum.keySet().retainAll(one.keySet()));
        sum.replaceAll((hour, first) ->
                all.stream().mapToDouble(one -> one.getOrDefault(hour, 0.0)).sum());
        if (sum.isEmpty()) {
            throw new InputException("link one to your panels in the Energy dashboard, or wait until it has an answer");
        }
        return sum;
    }

    /**
     * For whole days, since some leave out the night. Forecast.Solar has times at sunrise, and they end their periods.
     */
    private NavigableMap<Long, Double> hourly(Object forecast) {
        LocalCalendar calendar = LocalCalendar.of(firmware.config().board().zone());
        NavigableMap<Long, Double> given = new TreeMap<>();
        JsonPaths.object(JsonPaths.at(forecast, "wh_hours"))
                .forEach((time, wattHours) ->
                        given.put(SentValues.epochMillis(time, calendar.zone()), SentValues.number(wattHours)));
        long nowMillis = System.currentTimeMillis();
        given.keySet().removeIf(time -> Math.abs(time - nowMillis) > REACH_MILLIS);
        NavigableMap<Long, Double> hours = new TreeMap<>();
        if (given.isEmpty()) {
            return hours;
        }
        long back = given.keySet().stream().allMatch(time -> time % QUARTER_MILLIS == 0) ? 0 : 1;
        long endMillis = calendar.periodEnd(given.lastKey() - back, Durations.DAY);
        for (long hour = calendar.periodStart(given.firstKey(), Durations.DAY); hour < endMillis; ) {
            long next = calendar.periodEnd(hour, Durations.HOUR);
            hours.put(
                    hour,
                    given.subMap(hour + back, next + back).values().stream()
                            .mapToDouble(Double::doubleValue)
                            .sum());
            hour = next;
        }
        return hours;
    }
}
