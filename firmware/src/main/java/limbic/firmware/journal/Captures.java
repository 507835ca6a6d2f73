package limbic.firmware.journal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import limbic.firmware.config.Config;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.state.Budget;
import limbic.firmware.state.Disk;
import limbic.firmware.text.Durations;

/** Keeps an alarm's sensors at the full rate: what came before it at once, and what follows once that is over. */
final class Captures {
    /** On each side of an alarm. */
    private static final long USUAL_MILLIS = 10 * Durations.MINUTE;

    private static final int LEAST_SAMPLES = 30;
    private static final int MOST_SAMPLES = 2000;

    /** How late its thread may be. */
    private static final long SLACK_MILLIS = 5 * Durations.SECOND;

    /** For each alarm, to spare the card. */
    private static final int BURST = 8;

    private static final long SUSTAINED_MILLIS = 6 * Durations.HOUR;

    final RecentSamples samples;
    final CaptureFiles files;

    private final Config config;
    private final int side;
    private final Map<String, Budget> budgets = new HashMap<>();
    private final Queue<Entry> raisings = new ArrayBlockingQueue<>(1024);
    private final List<Open> open = new ArrayList<>();

    Captures(Config config, Pipeline pipeline, Disk disk) {
        this.config = config;
        long periodMillis = config.board().periodMillis();
        side = (int) Math.max(LEAST_SAMPLES, Math.min(MOST_SAMPLES, USUAL_MILLIS / periodMillis));
        samples = new RecentSamples(
                pipeline.sensors(), side + (int) Math.max(LEAST_SAMPLES, SLACK_MILLIS / periodMillis));
        files = new CaptureFiles(disk, damage -> {});
    }

    /** From any thread. */
    void on(Entry entry) {
        if (entry.raises()) {
            raisings.offer(entry);
        }
    }

    boolean isBusy() {
        return !open.isEmpty();
    }

    /** Returns whether an alarm has been raised since the last call. */
    boolean write(long nowNanos, boolean end) throws IOException {
        boolean raised = !raisings.isEmpty();
        for (Entry raising = raisings.poll(); raising != null; raising = raisings.poll()) {
            OptionalLong moment = samples.find(raising.epochMillis());
            Budget budget = budgets.computeIfAbsent(raising.name(), name -> new Budget(BURST, SUSTAINED_MILLIS));
            if (moment.isPresent() && budget.spend(nowNanos)) {
                open.add(new Open(raising, moment.getAsLong()));
            }
        }
        for (Iterator<Open> each = open.iterator(); each.hasNext(); ) {
            if (each.next().write(end)) {
                each.remove();
            }
        }
        return raised;
    }

    void flush(Entry raising) throws IOException {
        for (Open capture : open) {
            if (capture.record == raising.number()) {
                capture.write(true);
            }
        }
    }

    private final class Open {
        private final long record;
        private final GrowingFile file;
        private final List<Integer> places;
        private final long until;
        private long next;

        Open(Entry raising, long moment) {
            record = raising.number();
            file = files.begin(raising);
            places = config.sensorsOf(raising.name(), raising.sensor());
            next = moment - side;
            until = moment + side + 1;
        }

        /** Returns whether it is whole. */
        boolean write(boolean atOnce) throws IOException {
            long reached = Math.min(until, samples.count());
            // A tenth at a time, so that a power cut leaves most of it.
            if (atOnce || reached == until || reached - next > side / 10) {
                List<Row> rows = samples.copy(next, reached, places);
                if (!rows.isEmpty() && file.isIntact()) {
                    List<Channel> channels = places.stream()
                            .map(config.sensors()::get)
                            .map(Channel::of)
                            .toList();
                    HistoryFile.add(file, channels, 1, rows);
                    files.trim(config.state().recordBytes() - History.minutesBytes(config));
                }
                next = reached;
            }
            return next == until;
        }
    }
}
