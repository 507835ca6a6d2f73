package limbic.firmware.plot;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/** One plot, as the data that {@code plots.js} draws. */
public final class Plot {
    /** What a series means, which settles its look. A band is a {@code LOW} and then a {@code HIGH}. */
    public enum Role {
        ACTUAL,
        MODEL,
        PERSISTENCE,
        SEASONAL,
        PROFILE,
        OTHER,
        LOW,
        HIGH,
        BARS
    }

    /** A stretch of the x axis. */
    public record Span(double from, double to) {}

    private static final int LEAST_LEVELS = 10_000;

    private final String title;
    private final List<Object> series = new ArrayList<>();
    private final List<Object> marks = new ArrayList<>();
    private final Map<String, Object> json;

    /** {@code x} never falls. */
    public Plot(String title, String axis, double[] x) {
        this.title = title;
        json = Json.object("axis", axis, "x", Arrays.stream(x).boxed().toList(), "series", series, "marks", marks);
    }

    /** Over epoch seconds, shown on the clock of {@code zone}. Without a zone, over row numbers. */
    public static Plot overTime(String title, @Nullable ZoneId zone, double[] x) {
        Plot plot = new Plot(title, zone == null ? "row" : "time", x);
        if (zone != null && zone.normalized() instanceof ZoneOffset offset) {
            plot.json.put("clock", Json.object("zone", "Etc/UTC", "shift", offset.getTotalSeconds()));
        } else if (zone != null) {
            plot.json.put("clock", Json.object("zone", zone.getId(), "shift", 0));
        }
        return plot;
    }

    /** Over named things, each with a point or a bar. */
    public static Plot overNames(String title, String axis, List<String> names) {
        double[] places = new double[names.size()];
        Arrays.setAll(places, place -> place);
        Plot plot = new Plot(title, axis, places);
        plot.json.put("names", names);
        return plot;
    }

    /** Over 1, 2 and so on steps ahead. */
    public static Plot overHorizon(int horizon) {
        double[] ahead = new double[horizon];
        Arrays.setAll(ahead, h -> h + 1);
        Plot plot = new Plot("Error by horizon (RMSE)", "steps ahead", ahead);
        plot.json.put("whole", true);
        return plot.fromZero();
    }

    public Plot add(String label, Role role, double[] y) {
        DoubleSummaryStatistics known =
                Arrays.stream(y).filter(Double::isFinite).summaryStatistics();
        // Floats are half as long in JSON, but would show a large total's small rises as stairs.
        boolean floatsDo = Math.ulp((float) known.getMax()) * LEAST_LEVELS <= known.getMax() - known.getMin();
        List<@Nullable Number> values = new ArrayList<>();
        for (double value : y) {
            Number kept = floatsDo ? (Number) (float) value : (Number) value;
            values.add(Double.isFinite(kept.doubleValue()) ? kept : null);
        }
        series.add(Json.object("label", Words.printable(label), "role", Words.of(role), "y", values));
        return this;
    }

    public Plot add(String label, Role role, List<Double> y) {
        return add(label, role, y.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Shades where an alarm was raised. */
    public Plot mark(String label, List<Span> spans) {
        return shade(label, spans, false);
    }

    /** Shades what is no cause for alarm. */
    public Plot highlight(String label, List<Span> spans) {
        return shade(label, spans, true);
    }

    private Plot shade(String label, List<Span> spans, boolean calm) {
        marks.add(Json.object(
                "calm", calm,
                "label", Words.printable(label),
                "spans",
                        spans.stream()
                                .map(span -> List.of(span.from(), span.to()))
                                .toList()));
        return this;
    }

    /** Zooms with the page's other linked plots. */
    public Plot linked() {
        return linked(Integer.MAX_VALUE);
    }

    /** The same, and opens on its last {@code points}. */
    public Plot linked(int points) {
        json.put("opening", points);
        return this;
    }

    /** For a householder: with the unit on the axis and in the legend, and four digits. */
    public Plot in(String unit) {
        json.put("unit", Words.printable(unit));
        return this;
    }

    /** Names the y axis, where no unit is known. A column's name often has it. */
    public Plot of(String quantity) {
        json.put("quantity", Words.printable(quantity));
        return this;
    }

    /** Draws an upright line with a word on it. */
    public Plot pointOut(String word, double x) {
        json.put("pointer", Json.object("word", word, "x", x));
        return this;
    }

    public Plot fromZero() {
        json.put("zero", true);
        return this;
    }

    public Plot logarithmic() {
        json.put("log", true);
        return this;
    }

    public String title() {
        return title;
    }

    public Map<String, Object> json() {
        return json;
    }
}
