package limbic.firmware.link.homeassistant;

import java.io.IOException;
import java.net.http.HttpClient;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.api.Service;
import limbic.firmware.config.Config;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.link.RetryPause;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.TextFiles;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.device.SharedReadings;
import org.jspecify.annotations.Nullable;

/** Reads one Home Assistant from a thread of its own, and connects again for as long as it takes. It only ever asks. */
public final class HomeAssistant implements Service {
    private static final int LARGEST_MESSAGE_MEBIBYTES = 2;

    /** Between two pings, and two attempts at what has failed. */
    private static final long ROUND_MILLIS = 15 * Durations.SECOND;

    private static final int ROUNDS_BETWEEN_FORECASTS = 60;

    /** Home Assistant reports each wrong token to its owner, and may ban the sender. */
    private static final long WRONG_TOKEN_NANOS = Durations.HOUR * Durations.NANOS_PER_MILLI;

    private final HomeAssistantSpec spec;
    private final SharedReadings readings;
    private final ThrottledLog log;
    private final EntityReadings entities;
    private final WeatherForecasts weather;
    private final SelfTraining training;
    private final RetryPause pause = new RetryPause();
    private final Thread thread = Service.daemon("home-assistant", this::run);
    private volatile boolean closed;
    private String wrongToken = "";
    private long refusedNanos;

    private HomeAssistant(
            Firmware firmware, HomeAssistantSpec spec, int device, SharedReadings readings, ThrottledLog log) {
        this.spec = spec;
        this.readings = readings;
        this.log = log;
        Config config = firmware.config();
        List<Integer> sensors = IntStream.range(0, config.sources().size())
                .filter(place -> config.sources().get(place).device() == device)
                .boxed()
                .toList();
        entities = new EntityReadings(
                spec, sensors.stream().map(config.sensors()::get).toList(), readings, log);
        weather = new WeatherForecasts(spec.weather(), firmware.pipeline(), log);
        training = new SelfTraining(firmware, spec, sensors, log);
    }

    /** One for each such device, before the loop starts. On a simulated board a twin takes its place. */
    public static List<Service> of(Firmware firmware, ThrottledLog log) {
        List<Service> services = new ArrayList<>();
        for (int d = 0; d < firmware.config().devices().size(); d++) {
            if (firmware.config().devices().get(d) instanceof HomeAssistantSpec spec
                    && firmware.device(d) instanceof SharedReadings readings) {
                services.add(new HomeAssistant(firmware, spec, d, readings, log));
            }
        }
        return services;
    }

    @Override
    public void start() {
        thread.start();
    }

    private void run() {
        HttpClient client = HttpClient.newHttpClient();
        while (!closed) {
            try {
                connect(client);
            } catch (IOException | RuntimeException e) {
                readings.cutOff();
                readings.countError();
                report(e instanceof InputException || e instanceof IOException ? e.getMessage() : e.toString());
            }
            pause.await(() -> closed);
        }
    }

    private void report(@Nullable String trouble) {
        if (!closed) {
            log.report(
                    "home assistant " + spec.name() + (wrongToken.isEmpty() ? "" : " token"),
                    "Home Assistant at " + spec.socket().getAuthority() + ": " + trouble);
        }
    }

    /** The token is read anew each time, so that a new one needs no restart. */
    private void connect(HttpClient client) throws IOException {
        String token = TextFiles.readToken(spec.tokenFile());
        if (token.equals(wrongToken) && System.nanoTime() - refusedNanos < WRONG_TOKEN_NANOS) {
            return;
        }
        wrongToken = "";
        try (Connection connection = new Connection(client, spec.socket(), token, LARGEST_MESSAGE_MEBIBYTES)) {
            log.inform(
                    "home assistant connected " + spec.name(),
                    "Home Assistant: connected to " + spec.socket().getAuthority());
            serve(connection);
        } catch (Connection.Refusal e) {
            wrongToken = e.is(Connection.WRONG_TOKEN) ? token : "";
            refusedNanos = System.nanoTime();
            throw e;
        }
    }

    private void serve(Connection connection) throws IOException {
        long connectedNanos = System.nanoTime();
        entities.subscribe(connection);
        int roundsToForecast = 0;
        while (!closed) {
            if (--roundsToForecast < 0 && weather.refresh(connection)) {
                roundsToForecast = ROUNDS_BETWEEN_FORECASTS;
            }
            training.attempt(connection);
            connection.listen(ROUND_MILLIS);
            connection.call("ping");
            pause.workedSince(connectedNanos);
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }
}
