package limbic.tools.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import limbic.firmware.forecast.Models;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.forecast.model.Baseline;
import limbic.firmware.forecast.model.Forecaster;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.benchmark.Stopwatch;
import limbic.tools.fit.Steps;
import limbic.tools.show.Footprint;
import limbic.tools.show.TextTable;

/** Every model at its defaults on one file, scored on the same steps. */
public final class Comparison {
    private static final int TIMED_STEPS = 2000;
    private static final long TIMING_NANOS = 300_000_000L;

    /** One model's result. Time and bytes are the model's own, without the pipeline around it. */
    public record Entry(
            String model,
            double rmse,
            double mae,
            double pinball,
            List<Double> rmseByHorizon,
            double nanosAStep,
            long bytes) {}

    private final Plan plan;
    private final long unscoredSteps;
    private final List<Entry> entries = new ArrayList<>();
    private Optional<BandScores> profile = Optional.empty();
    private final List<String> refusals = new ArrayList<>();

    public Comparison(Plan plan, long fitSteps, DoubleConsumer progress) {
        this.plan = plan;
        unscoredSteps = Math.max(fitSteps, plan.settlingSteps());
        Steps timed = new PreprocessedSteps(plan, new Settings(Baseline.PERSISTENCE), 0, TIMED_STEPS).inTheFirstUnits();
        for (String id : Models.ids()) {
            try {
                entries.add(measure(plan.fitted(new Settings(Models.named(id)), fitSteps, share -> {}), timed));
            } catch (InputException e) {
                refusals.add("Left out " + id + ": " + e.getMessage());
            }
            progress.accept(
                    (double) (entries.size() + refusals.size()) / Models.ids().size());
        }
        entries.sort(Comparator.comparingDouble(Entry::rmse));
    }

    private Entry measure(Settings settings, Steps timed) {
        Replay replay = new Replay(plan, plan.spec(settings), unscoredSteps).run(List.of());
        Forecaster trained = replay.forecast().forecaster();
        Shape shape = replay.forecast().shape();
        Outlook[] outlooks = {new Outlook(shape)};
        double passNanos =
                Stopwatch.nanosAStep(pass -> timed.forEach(shape, step -> trained.step(step, outlooks)), TIMING_NANOS);
        Scoreboard scores = replay.scoreboard();
        if (settings.model() == Baseline.PERSISTENCE) {
            profile = Optional.of(replay.bands()).filter(BandScores::hasAProfile);
        }
        return new Entry(
                settings.model().id(),
                scores.rmse(Scoreboard.Entry.MODEL, 1, plan.horizon()),
                scores.mae(Scoreboard.Entry.MODEL, 1, plan.horizon()),
                replay.bands().pinball(),
                IntStream.rangeClosed(1, plan.horizon())
                        .mapToObj(h -> scores.rmse(Scoreboard.Entry.MODEL, h, h))
                        .toList(),
                passNanos / timed.size(),
                Footprint.bytes(trained));
    }

    /** The best first. */
    public List<Entry> entries() {
        return entries;
    }

    /** The scores of the profile, which is no model that a board can run, if there is a season. */
    public Optional<BandScores> profile() {
        return profile;
    }

    /** Why some models could not run. */
    public List<String> refusals() {
        return refusals;
    }

    public String heading() {
        return plan.describe(unscoredSteps) + " Errors are over " + Words.count(plan.horizon(), "step")
                + " ahead; time is this machine's.";
    }

    public TextTable table() {
        double naive = entries.stream()
                .filter(entry -> Models.named(entry.model()) instanceof Baseline)
                .mapToDouble(Entry::rmse)
                .min()
                .orElseThrow();
        TextTable table = new TextTable("Model", "RMSE", "MAE", "Pinball loss", "RMSE / naive", "µs a step", "Bytes");
        for (Entry entry : entries) {
            table.add(
                    entry.model(),
                    Words.number(entry.rmse()),
                    Words.number(entry.mae()),
                    Words.number(entry.pinball()),
                    ratio(entry.rmse(), naive),
                    String.format(Locale.ROOT, "%.2f", entry.nanosAStep() / 1000),
                    String.format(Locale.ROOT, "%,d", entry.bytes()));
        }
        profile.ifPresent(scores -> table.add(
                ReplaySummary.PROFILE,
                Words.number(scores.profileRmse(1, plan.horizon())),
                Words.number(scores.profileMae(1, plan.horizon())),
                Words.number(scores.profilePinball()),
                ratio(scores.profileRmse(1, plan.horizon()), naive),
                "-",
                "-"));
        return table;
    }

    private static String ratio(double rmse, double naive) {
        return naive > 0 ? String.format(Locale.ROOT, "%.2f", rmse / naive) : "-";
    }
}
