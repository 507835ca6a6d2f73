package limbic.firmware.link.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/** The JSON that {@code live.js} shows: a verdict, a note, and sections of rows and plots. */
final class PageContent {
    /** How much attention something calls for. */
    enum Tone {
        CALM,
        BUSY,
        BAD
    }

    private final List<Map<String, Object>> sections = new ArrayList<>();
    private @Nullable Map<String, Object> past;

    static Map<String, Object> row(String name, String value, String detail, Tone tone) {
        return row(name, value, detail, tone, Double.NaN);
    }

    /** With a bar that is filled to {@code share}, unless that is NaN. */
    static Map<String, Object> row(String name, String value, String detail, Tone tone, double share) {
        return Json.object("name", name, "value", value, "detail", detail, "tone", Words.of(tone), "bar", share);
    }

    static Map<String, Object> titled(Plot plot) {
        Map<String, Object> json = Json.object("title", plot.title());
        json.putAll(plot.json());
        return json;
    }

    /** The newest events, and what the page needs to look further back. */
    PageContent past(List<Map<String, Object>> events, List<String> sensors, long nowMillis) {
        past = Json.object("events", events, "sensors", sensors, "now", nowMillis);
        return this;
    }

    /** One without rows is left out. */
    PageContent section(String heading, List<Map<String, Object>> rows, List<Plot> plots) {
        List<Map<String, Object>> titled =
                plots.stream().map(PageContent::titled).toList();
        if (!rows.isEmpty()) {
            sections.add(Json.object("heading", heading, "rows", rows, "plots", titled));
        }
        return this;
    }

    PageContent section(String heading, Stream<Map<String, Object>> rows) {
        return section(heading, rows.toList(), List.of());
    }

    WebAnswer answer(String verdict, Tone tone, String note) {
        return WebAnswer.json(Json.object(
                "verdict", verdict, "tone", Words.of(tone), "note", note, "sections", sections, "past", past));
    }
}
