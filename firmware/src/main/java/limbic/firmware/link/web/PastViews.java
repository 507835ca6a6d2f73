package limbic.firmware.link.web;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import limbic.firmware.api.EventText;
import limbic.firmware.config.Config;
import limbic.firmware.journal.Archive;
import limbic.firmware.journal.CaptureFiles;
import limbic.firmware.journal.Channel;
import limbic.firmware.journal.Entry;
import limbic.firmware.journal.Row;
import limbic.firmware.link.web.PageContent.Tone;
import limbic.firmware.plot.Plot;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;

/** What the page shows of the journal and the history. One look at a time, so that a crowd costs no more memory. */
final class PastViews {
    private static final int EVENTS_AT_A_TIME = 20;
    private static final int MOST_POINTS = 360;
    private static final int MOST_PLOTS = 8;
    private static final long LONGEST_MILLIS = 92 * Durations.DAY;
    private static final long AROUND_MILLIS = 3 * Durations.HOUR;

    private final Config config;
    private final Archive archive;
    private final EventText text;

    PastViews(Config config, Archive archive) {
        this.config = config;
        this.archive = archive;
        text = new EventText(config);
    }

    synchronized WebAnswer answer(String path, Map<String, String> query) {
        try {
            return WebAnswer.json(
                    switch (path) {
                        case "/events.json" -> events(number(query, "before", Long.MAX_VALUE));
                        case "/moment.json" -> moment(number(query, "record", Long.MAX_VALUE - 1));
                        default ->
                            history(
                                    config.sensors().get((int) number(
                                            query, "sensor", config.sensors().size() - 1)),
                                    number(query, "until", Long.MAX_VALUE),
                                    number(query, "span", LONGEST_MILLIS));
                    });
        } catch (IOException e) {
            return WebAnswer.text(503, "The history cannot be read: " + e.getMessage());
        }
    }

    private static long number(Map<String, String> query, String key, long most) {
        String given = query.getOrDefault(key, "");
        if (!given.matches("\\d{1,15}") || Long.parseLong(given) > most) {
            throw new InputException(key + " must be a whole number of at most " + most);
        }
        return Long.parseLong(given);
    }

    /** The newest of those before a record. */
    List<Map<String, Object>> events(long before) {
        List<Map<String, Object>> rows = new ArrayList<>();
        archive.journal().backward(before, entry -> {
            Map<String, Object> row =
                    PageContent.row(words(entry), "", text.when(entry.epochMillis(), entry.dated()), Tone.CALM);
            row.putAll(Json.object("record", entry.number(), "moment", entry.raises() ? entry.number() : null));
            rows.add(row);
            return rows.size() < EVENTS_AT_A_TIME;
        });
        return rows;
    }

    private String words(Entry entry) {
        boolean cuts = entry.kind().equals(Entry.OUTPUT)
                && config.outputs().stream()
                        .anyMatch(output -> output.name().equals(entry.name()) && output.load() > 0);
        if (cuts) {
            return entry.name() + (entry.active() ? " was cut: " + entry.detail() : " may run again");
        }
        if (entry.kind().equals(Entry.OUTPUT)) {
            return entry.name() + (entry.active() ? " went on: " + entry.detail() : " went off");
        }
        return entry.text();
    }

    /** Each of an alarm's sensors at the full rate if that was kept, and by the minute for some hours. */
    private Map<String, Object> moment(long record) throws IOException {
        List<Entry> found = new ArrayList<>();
        archive.journal().backward(record + 1, entry -> !found.add(entry));
        if (found.isEmpty() || found.get(0).number() != record) {
            return looks("That alarm is no longer on record.", List.of());
        }
        Entry raising = found.get(0);
        List<Plot> plots = new ArrayList<>();
        List<String> ranges = new ArrayList<>();
        archive.captureOf(raising).ifPresent(capture -> {
            for (int c = 0; c < Math.min(MOST_PLOTS, capture.channels().size()); c++) {
                plots.add(samples(capture, c));
                range(capture, c).ifPresent(ranges::add);
            }
        });
        for (int place : config.sensorsOf(raising.name(), raising.sensor()).stream()
                .limit(MOST_PLOTS)
                .toList()) {
            SensorSpec sensor = config.sensors().get(place);
            Envelopes hours = read(sensor, raising.epochMillis() + AROUND_MILLIS, 2 * AROUND_MILLIS);
            hours.plot(sensor.name() + ", the hours around it", config.board().zone(), sensor.unit())
                    .ifPresent(plots::add);
        }
        plots.forEach(plot -> plot.pointOut("alarm", raising.epochMillis() / 1000.0));
        return looks(plots.isEmpty() ? "No readings were kept of that time." : String.join(" ", ranges), plots);
    }

    private static Optional<String> range(CaptureFiles.Capture capture, int channel) {
        Channel sensor = capture.channels().get(channel);
        DoubleSummaryStatistics all = capture.rows().stream()
                .mapToDouble(row -> row.mean(channel))
                .filter(Double::isFinite)
                .summaryStatistics();
        return Optional.of("Around that moment " + sensor.name() + " was from " + Words.number(all.getMin()) + " to "
                        + Words.number(all.getMax(), sensor.unit()) + ".")
                .filter(any -> all.getCount() > 0);
    }

    private Plot samples(CaptureFiles.Capture capture, int channel) {
        List<Row> rows = capture.rows().stream()
                .sorted(Comparator.comparingLong(Row::epochMillis))
                .toList();
        Channel sensor = capture.channels().get(channel);
        double[] seconds =
                rows.stream().mapToDouble(row -> row.epochMillis() / 1000.0).toArray();
        return Plot.overTime(sensor.name() + ", every reading", config.board().zone(), seconds)
                .in(sensor.unit())
                .add(
                        "measured",
                        Plot.Role.ACTUAL,
                        rows.stream().mapToDouble(row -> row.mean(channel)).toArray());
    }

    private Map<String, Object> history(SensorSpec sensor, long untilMillis, long spanMillis) throws IOException {
        Envelopes span = read(sensor, untilMillis, spanMillis);
        String times = "From " + text.minute(untilMillis - spanMillis) + " to " + text.minute(untilMillis);
        Optional<Plot> plot = span.plot(sensor.name(), config.board().zone(), sensor.unit());
        return looks(
                times + (plot.isEmpty() ? " nothing is on record." : ": " + span.describe(text, sensor.unit())),
                plot.stream().toList());
    }

    private Envelopes read(SensorSpec sensor, long untilMillis, long spanMillis) throws IOException {
        // Each point has a sample in it.
        long leastMillis = config.board().periodMillis() > Durations.MINUTE ? 2 * Durations.MINUTE : Durations.MINUTE;
        long widthMillis = Math.max(
                leastMillis, (spanMillis / MOST_POINTS + Durations.MINUTE - 1) / Durations.MINUTE * Durations.MINUTE);
        long fromMillis = Math.floorDiv(untilMillis - spanMillis, widthMillis) * widthMillis;
        Envelopes envelopes =
                new Envelopes(fromMillis, widthMillis, (int) ((untilMillis - fromMillis) / widthMillis) + 1);
        archive.history().read(List.of(Channel.of(sensor)), fromMillis, untilMillis, envelopes::add);
        return envelopes;
    }

    private static Map<String, Object> looks(String words, List<Plot> plots) {
        return Json.object(
                "text", words, "plots", plots.stream().map(PageContent::titled).toList());
    }
}
