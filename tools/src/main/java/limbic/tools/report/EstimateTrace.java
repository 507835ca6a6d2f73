package limbic.tools.report;

import java.time.ZoneId;
import limbic.firmware.estimate.EstimatedTarget;
import limbic.firmware.learn.soft.Explanation.Effect;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Words;
import limbic.tools.demo.PlantDemo;
import limbic.tools.replay.Estimation;
import limbic.tools.replay.HiddenScores;
import limbic.tools.show.ExplanationText;
import org.jspecify.annotations.Nullable;

/** An estimate's course beside its target's, and what it has learned, for a page. */
public final class EstimateTrace {
    private static final int MOST_CURVES = 16;
    private static final int ACTUAL = 0;
    private static final int ESTIMATE = 1;
    private static final int LOW = 2;
    private static final int HIGH = 3;
    private static final int HIDDEN = 4;

    private final EstimatedTarget target;
    private final @Nullable ZoneId zone;
    private final Buckets points;

    /** Without a zone, positions are row numbers. */
    public EstimateTrace(EstimatedTarget target, long rows, @Nullable ZoneId zone) {
        this.target = target;
        this.zone = zone;
        points = new Buckets(HIDDEN + 1, rows, Buckets.width(rows, Buckets.MOST_POINTS));
    }

    /** After a step. {@code hidden} says whether the estimate was denied the actual value. */
    public void row(long epochMillis, double actual, boolean hidden) {
        points.row(epochMillis / 1000.0);
        points.put(ACTUAL, actual);
        points.put(ESTIMATE, target.value());
        points.put(LOW, target.low());
        points.put(HIGH, target.high());
        points.put(HIDDEN, hidden ? 1 : 0);
    }

    public Page page(Estimation estimation) {
        HiddenScores scores = estimation.scores();
        Page page = Page.about("An estimate in", estimation.recording())
                .verdict(scores.verdict())
                .text(estimation.summary());
        if (!scores.isEmpty()) {
            page.table(scores.table());
        }
        return addTo(page, "hidden", estimation.explanation())
                .heading("The file")
                .text(String.join(" ", estimation.recording().notes()));
    }

    public Page page(PlantDemo demo) {
        Page page = new Page("A simulated pump").verdict(demo.scores().verdict());
        return addTo(page, "unplugged", demo.explanation());
    }

    private Page addTo(Page page, String hiddenLabel, ExplanationText words) {
        if (points.width() > 1) {
            page.text("Each point is the mean of " + Words.count(points.width(), "step") + ".");
        }
        page.plot(Plot.overTime(title(words.target()), zone, points.positions())
                .linked(Buckets.MOST_POINTS)
                .mark(hiddenLabel, points.spans(HIDDEN))
                .add("10%", Plot.Role.LOW, points.means(LOW))
                .add("90%", Plot.Role.HIGH, points.means(HIGH))
                .add("actual", Plot.Role.ACTUAL, points.means(ACTUAL))
                .add("estimate", Plot.Role.MODEL, points.means(ESTIMATE)));
        page.heading("What it has learned");
        words.rules().forEach(page::text);
        return page.table(words.ranking(false))
                .text("A curve is the mean estimate with that input at one value, and the others as they came.")
                .plots(words.effects().stream()
                        .filter(effect -> !effect.values().isEmpty())
                        .limit(MOST_CURVES)
                        .map(effect -> curve(effect, words))
                        .toList());
    }

    private static Plot curve(Effect effect, ExplanationText words) {
        ExplanationText.Quantity input = words.input(effect.input());
        return new Plot(
                        "Effect of " + input.name() + (effect.delaySteps() > 0 ? ", after " + words.delay(effect) : ""),
                        Words.printable(title(input)),
                        effect.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray())
                .add(title(words.target()), Plot.Role.MODEL, effect.estimates());
    }

    private static String title(ExplanationText.Quantity quantity) {
        return quantity.name() + (quantity.unit().isEmpty() ? "" : " (" + quantity.unit() + ")");
    }
}
