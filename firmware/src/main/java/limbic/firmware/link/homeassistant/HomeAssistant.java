package limbic.firmware.link.homeassistant;

import java.io.IOException;
import java.net.http.HttpClient;
import java.util.ArrayList;
import java.util.List;
import limbic.firmware.api.Service;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.link.RetryPause;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.TextFiles;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.device.SharedReadings;
import org.jspecify.annotations.Nullable;

/** Does one job on a Home Assistant from a thread of its own, and connects again for as long as it takes. */
public final class HomeAssistant implements Service {
    private static final int LARGEST_MESSAGE_MEBIBYTES = 2;

    /** Home Assistant reports each wrong token to its owner, and may ban the sender. */
    private static final long WRONG_TOKEN_NANOS = Durations.HOUR * Durations.NANOS_PER_MILLI;

    /** What a connection is for. */
    interface Job {
        void begin(Connection connection) throws IOException;

        /** Takes some seconds, and is followed by a ping. */
        void round(Connection connection) throws IOException;

        void lose();
    }

    private final HomeAssistantSpec spec;
    private final Job job;
    private final ThrottledLog log;
    private final RetryPause pause = new RetryPause();
    private final Thread thread = Service.daemon("home-assistant", this::run);
    private volatile boolean closed;
    private String wrongToken = "";
    private long refusedNanos;

    private HomeAssistant(HomeAssistantSpec spec, Job job, ThrottledLog log) {
        this.spec = spec;
        this.job = job;
        this.log = log;
    }

    /** Those of each such device, before the loop starts. On a simulated board a twin takes its place. */
    public static List<Service> of(Firmware firmware, ThrottledLog log) {
        List<Service> services = new ArrayList<>();
        for (int d = 0; d < firmware.config().devices().size(); d++) {
            if (firmware.config().devices().get(d) instanceof HomeAssistantSpec spec
                    && firmware.device(d) instanceof SharedReadings readings) {
                services.add(new HomeAssistant(spec, new Following(firmware, spec, d, readings, log), log));
                // A command must not wait behind the statistics, so switches have a connection of their own.
                EntitySwitches.of(firmware, spec, log)
                        .ifPresent(job -> services.add(new HomeAssistant(spec, job, log)));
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
                job.lose();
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
        job.begin(connection);
        while (!closed) {
            job.round(connection);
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
