package limbic.tools.replay;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.forecast.model.Forecaster;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.fit.Fitter;
import limbic.tools.fit.Steps;
import limbic.tools.fit.Swarm;
import limbic.tools.show.TextTable;

/** Searches a model's settings on the earlier part of a file, and scores the result on the later part alone. */
public final class Tuning {
    private static final double SEARCHED_SHARE = 0.7;
    private static final int MOST_SEARCHED_STEPS = 6000;
    private static final int LEAST_SEARCHED_STEPS = 100;

    private final Plan plan;
    private final Shape shape;
    private final long split;
    private final Steps searched;
    private final Map<String, Double> costs = new ConcurrentHashMap<>();
    private final Settings best;
    private final Replay before;
    private final Replay after;

    public Tuning(Plan plan, Settings start, int generations, DoubleConsumer progress) {
        this.plan = plan;
        SearchSpace space = new SearchSpace(start);
        shape = plan.spec(start).shape(plan.calendar());
        split = (long) (SEARCHED_SHARE * plan.steps());
        searched =
                new PreprocessedSteps(plan, start, Math.max(0, split - MOST_SEARCHED_STEPS), split).inTheFirstUnits();
        if (searched.size() < LEAST_SEARCHED_STEPS + 2 * plan.horizon()) {
            throw new InputException(
                    plan.recording().name() + " has too few steps to tune on: use a longer file or a shorter --step");
        }
        before = scoreOnTheRest(start);
        Settings found = space.at(
                new Swarm(space.dimensions(), 1, point -> cost(space.at(point))).minimise(generations, progress));
        best = cost(found) < cost(start) ? found : start;
        after = scoreOnTheRest(best);
    }

    private Replay scoreOnTheRest(Settings settings) {
        return new Replay(plan, plan.spec(plan.fitted(settings, split, share -> {})), split).run(List.of());
    }

    private double cost(Settings settings) {
        Double known = costs.get(settings.describe());
        double cost = known != null ? known : searchedRmse(settings);
        costs.put(settings.describe(), cost);
        return cost;
    }

    /** The first third of the searched steps is for learning or fitting, and the rest is scored. */
    private double searchedRmse(Settings candidate) {
        int learning = searched.size() / 3;
        Forecaster forecaster;
        try {
            Settings settings = candidate.model().needsFit(candidate)
                    ? Fitter.fit(candidate, shape, searched.first(learning), learning, share -> {})
                    : candidate;
            forecaster = settings.model().create(shape, settings);
        } catch (InputException tooLarge) {
            return Double.POSITIVE_INFINITY;
        }
        Scoreboard scores = Scoreboard.complete(shape);
        Outlook[] outlooks = {new Outlook(shape)};
        AtomicInteger seen = new AtomicInteger();
        searched.forEach(shape, step -> {
            scores.settle(step.values()[0]);
            forecaster.step(step, outlooks);
            if (seen.incrementAndGet() > learning) {
                scores.record(outlooks[0].expected());
            }
        });
        return scores.rmse(Scoreboard.Entry.MODEL, 1, plan.horizon());
    }

    /** The result as comments and TOML, so that all of it can be pasted. */
    public String toml() {
        TextTable table = new TextTable("", "RMSE", "MAE");
        ReplaySummary summary = new ReplaySummary(after);
        addRow(table, "tuned", after, Scoreboard.Entry.MODEL);
        addRow(table, "untuned", before, Scoreboard.Entry.MODEL);
        summary.entries().stream().skip(1).forEach(baseline -> addRow(table, summary.label(baseline), after, baseline));
        String report = "Tried " + Words.count(costs.size(), "setting") + " on " + Words.count(searched.size(), "step")
                + ". Scored on the "
                + Words.count(plan.steps() - split, "later step") + " that the search never saw:\n\n" + table + "\n\n"
                + (after.scoreboard().skill() > before.scoreboard().skill()
                        ? ""
                        : "Tuning did not help on the later steps: keep the defaults.\n")
                + summary.verdict();
        String comments = report.lines().map(line -> ("# " + line).strip()).collect(joining("\n"));
        if (best.model().needsFit(best)) {
            return comments + "\n# Make the file with: limbic fit FILE --model "
                    + best.model().id()
                    + best.given().entrySet().stream()
                            .map(value -> " --set '" + value + "'")
                            .collect(joining())
                    + " --out tuned.model\nmodel_file = \"tuned.model\"";
        }
        return comments + "\nmodel = \"" + best.model().id() + "\"\nsettings = "
                + best.given().entrySet().stream()
                        .map(value -> value.getKey() + " = " + tomlValue(value.getValue()))
                        .collect(joining(", ", "{ ", " }"));
    }

    private static String tomlValue(String text) {
        return text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?|\\[[1-9][\\d, ]*]") ? text : "\"" + text + "\"";
    }

    private void addRow(TextTable table, String label, Replay replay, Scoreboard.Entry entry) {
        table.add(
                label,
                Words.number(replay.scoreboard().rmse(entry, 1, plan.horizon())),
                Words.number(replay.scoreboard().mae(entry, 1, plan.horizon())));
    }
}
