package limbic.firmware.link.homeassistant;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.config.Config;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.device.SharedReadings;

/** Follows a Home Assistant's entities and forecasts, and learns from its statistics. It only ever asks. */
final class Following implements HomeAssistant.Job {
    /** Between two pings, and two attempts at what has failed. */
    private static final long ROUND_MILLIS = 15 * Durations.SECOND;

    private static final int ROUNDS_BETWEEN_FORECASTS = 60;

    private final SharedReadings readings;
    private final EntityReadings entities;
    private final WeatherForecasts weather;
    private final SolarForecasts solar;
    private final PriceLists prices;
    private final SelfTraining training;
    private int roundsToForecast;

    Following(Firmware firmware, HomeAssistantSpec spec, int device, SharedReadings readings, ThrottledLog log) {
        this.readings = readings;
        Config config = firmware.config();
        List<Integer> sensors = IntStream.range(0, config.sources().size())
                .filter(place -> config.sources().get(place).device() == device)
                .boxed()
                .toList();
        entities = new EntityReadings(
                spec, sensors.stream().map(config.sensors()::get).toList(), readings, log);
        weather = new WeatherForecasts(spec.weather(), firmware.pipeline(), log);
        solar = new SolarForecasts(spec.solar(), firmware, log);
        prices = new PriceLists(spec.lists(), firmware, log);
        training = new SelfTraining(firmware, spec, sensors, log);
    }

    @Override
    public void begin(Connection connection) throws IOException {
        entities.subscribe(connection);
        roundsToForecast = 0;
    }

    @Override
    public void round(Connection connection) throws IOException {
        prices.refreshIfDue(connection);
        if (--roundsToForecast < 0) {
            boolean hasTheSun = solar.refresh(connection);
            roundsToForecast = weather.refresh(connection) && hasTheSun ? ROUNDS_BETWEEN_FORECASTS : 0;
        }
        training.attempt(connection);
        connection.listen(ROUND_MILLIS);
    }

    @Override
    public void lose() {
        readings.cutOff();
        readings.countError();
    }
}
