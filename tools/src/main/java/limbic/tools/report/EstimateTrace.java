package limbic.tools.report;

import java.time.ZoneId;
import limbic.firmware.config.BoardSpec;
import limbic.firmware.estimate.EstimatedTarget;
import limbic.firmware.learn.soft.Explanation.Effect;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.demo.PlantDemo;
import limbic.tools.replay.Estimation;
import limbic.tools.replay.HiddenScores;
import limbic.tools.series.Recording;
import limbic.tools.show.ExplanationText;
import org.jspecify.annotations.Nullable;

/** An estimate's course beside its target's, and what it has learned, for a page. */
public final class EstimateTrace {
    private static final int MOST_CURVES = 16;
    private static final int ACTUAL = 0;
    private static final int ESTIMATE = 1;
    private static final int LOW = 2;
    private static final int HIGH = 3;

    private final EstimatedTarget target;
    private final @Nullable ZoneId zone;
    private final Buckets points;
    private final Spans hiddenSpans = new Spans();
    private final long periodMillis;

    /** Without times, positions are row numbers. */
    public EstimateTrace(EstimatedTarget target, Recording recording, ZoneId zone) {
        this(
                target,
                new Buckets(HIGH + 1, recording),
                recording.usualSpacingMillis(),
                recording.hasTime() ? zone : null);
    }

    public EstimateTrace(PlantDemo demo, BoardSpec board) {
        this(
                demo.target(),
                new Buckets(
                        HIGH + 1,
                        Buckets.width(PlantDemo.DAYS * Durations.DAY / board.periodMillis(), Buckets.MOST_POINTS)),
                board.periodMillis(),
                board.zone());
    }

    private EstimateTrace(EstimatedTarget target, Buckets points, long periodMillis, @Nullable ZoneId zone) {
        this.target = target;
        this.points = points;
        this.periodMillis = periodMillis;
        this.zone = zone;
    }

    /** After a step. {@code hidden} says whether the estimate was denied the actual value. */
    public void row(long epochMillis, double actual, boolean hidden) {
        points.row(epochMillis / 1000.0);
        points.put(ACTUAL, actual);
        points.put(ESTIMATE, target.value());
        points.put(LOW, target.low());
        points.put(HIGH, target.high());
        if (hidden) {
            hiddenSpans.add(epochMillis, epochMillis + periodMillis);
        }
    }

    public Page page(Estimation estimation) {
        HiddenScores scores = estimation.scores();
        ExplanationText words = estimation.explanation();
        Page page = Page.about("An estimate in", estimation.recording())
                .answer(scores.answer(words.target()), course("hidden", words))
                .text(estimation.summary());
        if (!scores.isEmpty()) {
            page.text(scores.verdict()).table(scores.table());
        }
        return explain(page, words)
                .heading("The file")
                .text(String.join(" ", estimation.recording().notes()));
    }

    public Page page(PlantDemo demo) {
        ExplanationText words = demo.explanation();
        Page page = new Page("A simulated pump")
                .answer(
                        "Limbic stood in for a thermometer that was unplugged. "
                                + demo.scores().answer(words.target()),
                        course("unplugged", words))
                .text(demo.scores().verdict());
        return explain(page, words);
    }

    private Plot course(String hiddenLabel, ExplanationText words) {
        String thinning = points.width() > 1 ? ", as means of " + Words.count(points.width(), "step") : "";
        return Plot.overTime(title(words.target()) + thinning, zone, points.positions())
                .linked()
                .of(title(words.target()))
                .mark(hiddenLabel, hiddenSpans.list())
                .add("10%", Plot.Role.LOW, points.means(LOW))
                .add("90%", Plot.Role.HIGH, points.means(HIGH))
                .add("actual", Plot.Role.ACTUAL, points.means(ACTUAL))
                .add("estimate", Plot.Role.MODEL, points.means(ESTIMATE));
    }

    private static Page explain(Page page, ExplanationText words) {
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
                .of(title(words.target()))
                .add(title(words.target()), Plot.Role.MODEL, effect.estimates());
    }

    private static String title(ExplanationText.Quantity quantity) {
        return quantity.name() + (quantity.unit().isEmpty() ? "" : " (" + quantity.unit() + ")");
    }
}
