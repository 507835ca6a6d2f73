package limbic.firmware.web;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.loop.Event;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Snapshot;
import limbic.firmware.status.EventText;
import limbic.firmware.status.Status;
import limbic.firmware.text.Durations;
import limbic.firmware.web.PageContent.Tone;

/** The running firmware. However many ask, the loop is asked at most four times a second. */
final class LiveSite implements Site, Event.Listener {
    private static final int MOST_PLOTS = 12;
    private static final int MOST_EVENTS = 30;
    private static final long FRESH_NANOS = 250 * Durations.NANOS_PER_MILLI;

    private final Firmware firmware;
    private final Snapshot now;
    private final EventText text;
    private final RecentSteps[] past;
    private final Runnable capture = this::capture;
    private final Map<String, WebAnswer> fresh = new HashMap<>();

    /** The newest first. It has its own lock, since the supervisor must not wait for the loop. */
    private final Deque<Map<String, Object>> events = new ArrayDeque<>();

    private long askedNanos = System.nanoTime() - FRESH_NANOS;
    private boolean answered;

    LiveSite(Firmware firmware) {
        this.firmware = firmware;
        now = new Snapshot(firmware);
        text = new EventText(firmware.config());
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
    public void on(Event event) {
        // A busy board skips cycles often, and that would push out all else.
        if (event.kind() != Event.Kind.OVERRUN) {
            Map<String, Object> row = PageContent.row(text.of(event), "", text.time(event.epochMillis()), Tone.CALM);
            synchronized (events) {
                events.addFirst(row);
                if (events.size() > MOST_EVENTS) {
                    events.removeLast();
                }
            }
        }
    }

    private List<Map<String, Object>> recentEvents() {
        synchronized (events) {
            return List.copyOf(events);
        }
    }

    @Override
    public WebAnswer view() {
        return answer("view", () -> new LiveView(firmware.config(), now).answer(List.of(past), recentEvents()));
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
