package limbic.firmware.link.web;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import limbic.firmware.api.Snapshot;
import limbic.firmware.api.Status;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;

/** The running firmware. However many ask, the loop is asked at most four times a second. */
final class LiveSite implements Site {
    private static final int MOST_PLOTS = 12;
    private static final long FRESH_NANOS = 250 * Durations.NANOS_PER_MILLI;

    final RecentEvents events;

    private final Firmware firmware;
    private final Snapshot now;
    private final RecentSteps[] past;
    private final Runnable capture = this::capture;
    private final Map<String, WebAnswer> fresh = new HashMap<>();

    private long askedNanos = System.nanoTime() - FRESH_NANOS;
    private boolean answered;

    LiveSite(Firmware firmware) {
        this.firmware = firmware;
        now = new Snapshot(firmware);
        now.capture();
        events = new RecentEvents(firmware.config(), now.epochMillis);
        List<RecentSteps> targets = new ArrayList<>();
        for (Forecast forecast : firmware.pipeline().forecasts()) {
            for (int target = 0; target < forecast.shape().targets() && targets.size() < MOST_PLOTS; target++) {
                targets.add(new RecentSteps(forecast, target));
            }
        }
        past = targets.toArray(RecentSteps[]::new);
    }

    private void capture() {
        now.capture();
        for (RecentSteps steps : past) {
            steps.capture();
        }
    }

    @Override
    public WebAnswer view() {
        return answer("view", () -> new LiveView(firmware.config(), now).answer(List.of(past), events.rows(now)));
    }

    @Override
    public WebAnswer status() {
        return answer("status", () -> WebAnswer.json(Status.of(firmware.config(), now)));
    }

    @Override
    public WebAnswer metrics() {
        return answer("metrics", () -> PrometheusText.of(firmware.config(), now));
    }

    private synchronized WebAnswer answer(String kind, Supplier<WebAnswer> writer) {
        if (System.nanoTime() - askedNanos >= FRESH_NANOS) {
            fresh.clear();
            answered = firmware.executor().run(capture);
            askedNanos = System.nanoTime();
        }
        return answered
                ? fresh.computeIfAbsent(kind, unwritten -> writer.get())
                : WebAnswer.text(503, "The loop does not answer.");
    }
}
