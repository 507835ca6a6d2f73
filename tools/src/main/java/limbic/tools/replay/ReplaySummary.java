package limbic.tools.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.learn.Metrics;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.tools.series.Summary;
import limbic.tools.show.TextTable;

/** The result of a replay, for people and for programs. The model's error never stands without the baselines'. */
public final class ReplaySummary {
    public static final String PROFILE = "profile (the last 28 days)";

    private final Replay replay;
    private final BandScores bands;
    private final Plan plan;
    private final Scoreboard scores;
    private final String model;

    public ReplaySummary(Replay replay) {
        this.replay = replay;
        plan = replay.plan();
        scores = replay.scoreboard();
        bands = replay.bands();
        model = replay.forecast().spec().settings().model().id();
    }

    public String heading() {
        return plan.describe(replay.unscoredSteps());
    }

    public TextTable table() {
        String all = " 1-" + plan.horizon() + " ahead";
        TextTable table = plan.horizon() > 1
                ? new TextTable("", "RMSE 1 ahead", "MAE 1 ahead", "RMSE" + all, "MAE" + all, "Pinball loss")
                : new TextTable("", "RMSE", "MAE", "Pinball loss");
        for (Scoreboard.Entry entry : entries()) {
            table.add(row(
                    label(entry),
                    last -> scores.rmse(entry, 1, last),
                    last -> scores.mae(entry, 1, last),
                    entry == Scoreboard.Entry.MODEL ? Words.number(bands.pinball()) : "-"));
        }
        if (bands.hasAProfile()) {
            table.add(row(
                    PROFILE,
                    last -> bands.profileRmse(1, last),
                    last -> bands.profileMae(1, last),
                    Words.number(bands.profilePinball())));
        }
        return table;
    }

    private List<String> row(String label, IntToDoubleFunction rmse, IntToDoubleFunction mae, String pinball) {
        List<String> row = new ArrayList<>(List.of(label));
        for (int last : plan.horizon() > 1 ? List.of(1, plan.horizon()) : List.of(1)) {
            row.add(Words.number(rmse.applyAsDouble(last)));
            row.add(Words.number(mae.applyAsDouble(last)));
        }
        row.add(pinball);
        return row;
    }

    public String verdict() {
        return comparison() + caution();
    }

    /** In plainer words, for forecasts that reach as far as {@code horizon} says. */
    public String answer(String horizon) {
        if (scores.scored() == 0) {
            return comparison();
        }
        Scoreboard.Entry baseline = entries().stream()
                .filter(entry -> entry != Scoreboard.Entry.MODEL)
                .min(Comparator.comparingDouble(entry -> scores.mae(entry, 1, plan.horizon())))
                .orElseThrow();
        return "Forecasts of " + Words.quote(plan.recording().columns().get(0)) + (plan.horizon() > 1 ? " up to " : " ")
                + horizon + " ahead are off by " + Words.number(scores.mae(Scoreboard.Entry.MODEL, 1, plan.horizon()))
                + " on average, where " + meaning(baseline) + " is off by "
                + Words.number(scores.mae(baseline, 1, plan.horizon())) + contrast(baseline) + "." + caution();
    }

    /** Where the RMSE ranks them the other way. */
    private String contrast(Scoreboard.Entry baseline) {
        boolean closer =
                scores.mae(Scoreboard.Entry.MODEL, 1, plan.horizon()) < scores.mae(baseline, 1, plan.horizon());
        if (closer ? scores.skill() < 0 : scores.skill() > 0) {
            return ", but their largest errors are " + (closer ? "worse" : "smaller");
        }
        return "";
    }

    private String caution() {
        int percent = (int) (100 * replay.forecast().forecaster().progress(0));
        return (percent < 100 ? " It has seen only " + percent + "% of what it needs to settle." : "");
    }

    public String comparison() {
        if (scores.scored() == 0) {
            return "No forecast could be scored: the file is too short, or too many steps are missing.";
        }
        String baseline = meaning(scores.betterBaseline());
        if (Double.isNaN(scores.skill())) {
            return "Nothing to gain: " + baseline + " is never wrong here.";
        }
        long percent = Math.round(100 * Math.abs(scores.skill()));
        if (percent == 0) {
            return model + " is no better than " + baseline + ".";
        }
        return model + (scores.skill() > 0 ? " beats " : " loses to ") + baseline + ": its RMSE is " + percent + "% "
                + (scores.skill() > 0 ? "lower." : "higher.");
    }

    /** The seasonal baseline is left out where there is no season. */
    public List<Scoreboard.Entry> entries() {
        return Stream.of(Scoreboard.Entry.values())
                .filter(entry -> entry != Scoreboard.Entry.SEASONAL
                        || replay.forecast().shape().seasonSteps() > 0)
                .toList();
    }

    public String label(Scoreboard.Entry entry) {
        return entry == Scoreboard.Entry.MODEL ? model : Words.of(entry) + " (" + meaning(entry) + ")";
    }

    private String meaning(Scoreboard.Entry baseline) {
        if (baseline == Scoreboard.Entry.PERSISTENCE) {
            return "repeating the last value";
        }
        return plan.stepMillis() == Durations.DAY ? "repeating last week" : "repeating yesterday";
    }

    public Map<String, Object> json() {
        Summary input = plan.recording().summary(0);
        boolean timed = plan.recording().hasTime();
        return Json.object(
                "input",
                        Json.object(
                                "readings",
                                input.readings(),
                                "first",
                                timed ? Json.time(input.firstMillis()) : null,
                                "last",
                                timed ? Json.time(input.lastMillis()) : null,
                                "mean",
                                input.mean()),
                "target", plan.recording().columns().get(0),
                "model", model,
                "step_seconds", timed ? plan.stepMillis() / 1000.0 : null,
                "horizon", plan.horizon(),
                "steps", replay.forecast().steps(),
                "unscored_steps", replay.unscoredSteps(),
                "scored", scores.scored(),
                "skill", scores.skill(),
                "learning_progress", replay.forecast().forecaster().progress(0),
                "one_step",
                        Json.object(
                                "model", measures(replay.oneStep()),
                                "persistence", measures(replay.lastValue()),
                                "improvement_percent", replay.oneStep().improvementOver(replay.lastValue())),
                "pinball", pinball(),
                "coverage", new Coverage(bands).json(),
                "errors", errors(1, plan.horizon()),
                "errors_by_horizon",
                        IntStream.rangeClosed(1, plan.horizon())
                                .mapToObj(h -> errors(h, h))
                                .toList());
    }

    private Map<String, Object> pinball() {
        return Json.object(
                "quantiles", bands.levels(),
                "model", bands.pinball(),
                "profile", bands.profilePinball(),
                "model_by_quantile",
                        IntStream.range(0, bands.levels().size())
                                .mapToObj(bands::pinball)
                                .toList());
    }

    private Map<String, Object> errors(int first, int last) {
        Map<String, Object> errors = new LinkedHashMap<>();
        for (Scoreboard.Entry entry : entries()) {
            errors.put(
                    Words.of(entry),
                    Json.object("rmse", scores.rmse(entry, first, last), "mae", scores.mae(entry, first, last)));
        }
        if (bands.hasAProfile()) {
            errors.put(
                    "profile",
                    Json.object("rmse", bands.profileRmse(first, last), "mae", bands.profileMae(first, last)));
        }
        return errors;
    }

    private static Map<String, Object> measures(Metrics metrics) {
        return Json.object(
                "rmse", metrics.rmse(),
                "mae", metrics.mae(),
                "nrmse", metrics.nrmse(),
                "nmse", metrics.nmse(),
                "mape", metrics.mape(),
                "correlation", metrics.correlation());
    }
}
