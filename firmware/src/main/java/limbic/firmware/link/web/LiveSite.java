package limbic.firmware.link.web;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import limbic.firmware.api.Operator;
import limbic.firmware.api.Snapshot;
import limbic.firmware.api.Status;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.journal.Archive;
import limbic.firmware.journal.Channel;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;

/** The running firmware. However many ask, the loop is asked at most four times a second. */
final class LiveSite implements Site {
    private static final int MOST_PLOTS = 12;
    private static final long FRESH_NANOS = 250 * Durations.NANOS_PER_MILLI;

    private final Firmware firmware;
    private final Archive archive;
    private final AlarmRows alarms;
    private final LoadRows loads;
    private final PastViews pastViews;
    private final Snapshot now;
    private final RecentSteps[] past;
    private final Runnable capture = this::capture;
    private final Map<String, WebAnswer> fresh = new HashMap<>();

    private long askedNanos = System.nanoTime() - FRESH_NANOS;
    private boolean answered;

    LiveSite(Firmware firmware, Archive archive, boolean takesCommands) {
        this.firmware = firmware;
        this.archive = archive;
        alarms = new AlarmRows(firmware, archive.journal(), takesCommands);
        pastViews = new PastViews(firmware.config(), archive);
        now = new Snapshot(firmware);
        now.capture();
        loads = new LoadRows(firmware.config(), now, takesCommands);
        List<RecentSteps> targets = new ArrayList<>();
        for (Forecast forecast : firmware.pipeline().forecasts()) {
            for (int target = 0; target < forecast.shape().targets() && targets.size() < MOST_PLOTS; target++) {
                targets.add(new RecentSteps(
                        forecast,
                        target,
                        Channel.of(firmware.config()
                                .sensors()
                                .get(forecast.spec().targets().get(target)))));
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
        return answer("view", () -> {
            for (int t = 0; t < past.length && now.dated; t++) {
                past[t].recall(
                        archive.history(),
                        now.epochMillis,
                        firmware.config().board().zone());
            }
            return new LiveView(firmware.config(), now)
                    .answer(alarms.of(now), loads, List.of(past), pastViews.events(Long.MAX_VALUE));
        });
    }

    @Override
    public WebAnswer past(String path, Map<String, String> query) {
        return pastViews.answer(path, query);
    }

    @Override
    public WebAnswer command(String actor, Map<String, Object> request) {
        try {
            String done = Operator.beside(firmware, actor).obey(request);
            // The alarm's row says what shelving means.
            return WebAnswer.text(200, Objects.equals(request.get("command"), "shelve") ? "Done." : done);
        } catch (Operator.NotSaved | IllegalStateException e) {
            return WebAnswer.text(503, String.valueOf(e.getMessage()));
        } finally {
            expire();
        }
    }

    private synchronized void expire() {
        askedNanos = System.nanoTime() - FRESH_NANOS;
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
