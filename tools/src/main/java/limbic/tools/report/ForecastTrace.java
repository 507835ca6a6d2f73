package limbic.tools.report;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.forecast.model.Curve;
import limbic.firmware.forecast.model.History;
import limbic.firmware.forecast.model.Naive;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.replay.BandScores;
import limbic.tools.replay.Coverage;
import limbic.tools.replay.ReplaySummary;
import org.jspecify.annotations.Nullable;

/** Follows a forecast's first target in bounded memory, and plots it. */
final class ForecastTrace {
    private static final int ERROR_POINTS = 120;
    private static final int OPENING_POINTS = 400;
    private static final int ACTUAL = 0;

    private final Forecast forecast;
    private final Scoreboard scores;
    private final BandScores bands;
    private final @Nullable ZoneId zone;
    private final String quantity;
    private final int horizon;
    private final int seasonSteps;
    private final List<Double> levels;
    private final List<Lead> leads = new ArrayList<>();
    private final History actuals;
    private final Buckets values;
    private final Buckets squares;

    /** The forecasts for one distance ahead, each kept until its step comes. They take three columns. */
    private record Lead(int ahead, int column, History expected, History low, History high) {}

    /** {@code zone} is null where the steps have no times. {@code quantity} is the target's unit, or its name. */
    ForecastTrace(
            Forecast forecast,
            Scoreboard scores,
            BandScores bands,
            long steps,
            @Nullable ZoneId zone,
            String quantity) {
        this.quantity = quantity;
        this.forecast = forecast;
        this.scores = scores;
        this.bands = bands;
        this.zone = zone;
        horizon = forecast.spec().horizon();
        seasonSteps = Math.max(1, forecast.shape().seasonSteps());
        levels = forecast.spec().quantiles();
        for (int ahead : horizon == 1 ? List.of(1) : List.of(1, horizon)) {
            leads.add(
                    new Lead(ahead, 1 + 3 * leads.size(), new History(ahead), new History(ahead), new History(ahead)));
        }
        actuals = new History(horizon + seasonSteps);
        values = new Buckets(1 + 3 * leads.size(), Buckets.width(steps, Buckets.MOST_POINTS));
        // Over whole seasons, so that the error's daily rhythm does not hide its trend.
        long unit = steps >= 7L * seasonSteps ? seasonSteps : 1;
        squares = new Buckets(3, unit * Buckets.width(steps, unit * ERROR_POINTS));
    }

    /** After the scoreboard has settled the step. */
    void step() {
        double position =
                zone == null ? forecast.steps() - 1.0 : forecast.lastStep().startMillis() / 1000.0;
        float actual = forecast.lastStep().values()[0];
        Outlook outlook = forecast.outlook(0);
        values.row(position);
        values.put(ACTUAL, actual);
        for (Lead lead : leads) {
            int h = lead.ahead() - 1;
            values.put(lead.column(), lead.expected().observed(h));
            lead.expected().add(outlook.expected()[h]);
            if (!levels.isEmpty()) {
                values.put(lead.column() + 1, lead.low().observed(h));
                values.put(lead.column() + 2, lead.high().observed(h));
                lead.low().add(outlook.quantile(0)[h]);
                lead.high().add(outlook.quantile(levels.size() - 1)[h]);
            }
        }
        actuals.add(actual);
        squares.row(position);
        for (int h = 0; h < horizon; h++) {
            if (!Float.isNaN(scores.lastErrors()[h])) {
                square(Scoreboard.Entry.MODEL, scores.lastErrors()[h]);
                square(Scoreboard.Entry.PERSISTENCE, actual - actuals.held(h + 1));
                square(Scoreboard.Entry.SEASONAL, actual - Naive.forecast(actuals, seasonSteps, h + 1, h + 1));
            }
        }
    }

    private void square(Scoreboard.Entry entry, double error) {
        squares.put(column(entry), error * error);
    }

    private static int column(Scoreboard.Entry entry) {
        return switch (entry) {
            case MODEL -> 0;
            case PERSISTENCE -> 1;
            case SEASONAL -> 2;
        };
    }

    /** One step ahead, and then the whole horizon if that is further. */
    List<Plot> forecasts() {
        return leads.stream().map(this::plot).toList();
    }

    private Plot plot(Lead lead) {
        String title = "Forecast " + length(lead.ahead()) + " ahead"
                + (values.width() > 1 ? ", as means of " + length(values.width()) : "");
        Plot plot = Plot.overTime(title, zone, values.positions())
                .linked(OPENING_POINTS)
                .of(quantity);
        if (levels.size() > 1) {
            plot.add(level(0), Plot.Role.LOW, values.means(lead.column() + 1))
                    .add(level(levels.size() - 1), Plot.Role.HIGH, values.means(lead.column() + 2));
        } else if (levels.size() == 1) {
            plot.add(level(0), Plot.Role.OTHER, values.means(lead.column() + 1));
        }
        return plot.add("actual", Plot.Role.ACTUAL, values.means(ACTUAL))
                .add("forecast", Plot.Role.MODEL, values.means(lead.column()));
    }

    void addErrors(Page page, List<Scoreboard.Entry> entries, Function<Scoreboard.Entry, String> label) {
        Plot byHorizon = Plot.overHorizon(horizon).of(quantity);
        Plot overTime = Plot.overTime(
                        "Error over time (RMSE of each " + length(squares.width()) + ")", zone, squares.positions())
                .fromZero()
                .of(quantity);
        for (Scoreboard.Entry entry : entries) {
            Plot.Role role = Plot.Role.valueOf(entry.name());
            byHorizon.add(
                    label.apply(entry),
                    role,
                    IntStream.rangeClosed(1, horizon)
                            .mapToDouble(h -> scores.rmse(entry, h, h))
                            .toArray());
            overTime.add(
                    label.apply(entry),
                    role,
                    Arrays.stream(squares.means(column(entry))).map(Math::sqrt).toArray());
        }
        if (bands.hasAProfile()) {
            byHorizon.add(
                    ReplaySummary.PROFILE,
                    Plot.Role.PROFILE,
                    IntStream.rangeClosed(1, horizon)
                            .mapToDouble(h -> bands.profileRmse(h, h))
                            .toArray());
        }
        page.plots(List.of(byHorizon, overTime));
        addBands(page);
    }

    private void addBands(Page page) {
        if (Double.isNaN(bands.pinball())) {
            return;
        }
        Coverage coverage = new Coverage(bands);
        page.heading("The band")
                .text(coverage.sentence() + " The pinball loss is " + Words.number(bands.pinball())
                        + (bands.hasAProfile()
                                ? ", against " + Words.number(bands.profilePinball())
                                        + " for the quantiles of the last 28 days."
                                : "."));
        if (bands.hasHours()) {
            page.plot(new Plot(
                            "Share of outcomes outside the band",
                            "hour",
                            IntStream.range(0, BandScores.HOURS)
                                    .asDoubleStream()
                                    .toArray())
                    .fromZero()
                    .of("share")
                    .add("below", Plot.Role.OTHER, coverage.below())
                    .add("above", Plot.Role.OTHER, coverage.above()));
        }
    }

    /** {@code signals} names the target, the inputs and what is known ahead. */
    void addCurves(Page page, List<String> signals) {
        List<Plot> plots = new ArrayList<>();
        for (Curve curve : forecast.forecaster().explain(0, signals)) {
            double[] x = curve.x().stream().mapToDouble(Double::doubleValue).toArray();
            if (Arrays.stream(x).allMatch(Double::isFinite)
                    && curve.y().stream().anyMatch(Double::isFinite)) {
                plots.add(new Plot(curve.title(), curve.axis(), x)
                        .of(curve.profile() ? quantity : "effect")
                        .add(curve.profile() ? signals.get(0) : "effect", Plot.Role.MODEL, curve.y()));
            }
        }
        if (!plots.isEmpty()) {
            page.heading("What it has learned").plots(plots);
        }
    }

    private String level(int index) {
        return Words.number(100 * levels.get(index)) + "% quantile";
    }

    String length(long steps) {
        return zone == null
                ? Words.count(steps, "step")
                : Durations.format(steps * forecast.spec().stepMillis());
    }
}
