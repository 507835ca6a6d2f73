package limbic.tools.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    public static final String PROFILE = "profile";

    private static final int TIMED_STEPS = 2000;
    private static final long TIMING_NANOS = 300_000_000L;

    /** One model's result. Time and bytes are its own, without the pipeline, and NaN for what no board runs. */
    public record Entry(
            String model,
            double rmse,
            double mae,
            double pinball,
            List<Double> rmseByHorizon,
            double nanosAStep,
            double bytes) {}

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
        profile.ifPresent(scores -> entries.add(new Entry(
                PROFILE,
                scores.profileRmse(1, plan.horizon()),
                scores.profileMae(1, plan.horizon()),
                scores.profilePinball(),
                IntStream.rangeClosed(1, plan.horizon())
                        .mapToObj(h -> scores.profileRmse(h, h))
                        .toList(),
                Double.NaN,
                Double.NaN)));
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
                (double) Footprint.bytes(trained));
    }

    /** The best first. */
    public List<Entry> entries() {
        return entries;
    }

    /** The best beside the runner-up, and beside the better naive forecast. */
    public String verdict() {
        Entry best = entries.get(0);
        Entry second = entries.get(1);
        Entry naive = naive();
        if (Double.isNaN(best.rmse())) {
            return "No forecast could be scored: the file is too short, or too many steps are missing.";
        }
        if (best.rmse() >= naive.rmse()) {
            return "No model beats the better naive forecast, " + naive.model() + ".";
        }
        return best.model() + " is best: its error is " + Words.number(best.rmse()) + ", against "
                + Words.number(second.rmse()) + " for the runner-up, " + second.model()
                + (second.equals(naive)
                        ? "."
                        : ", and " + Words.number(naive.rmse()) + " for the better naive forecast, " + naive.model()
                                + ".");
    }

    private Entry naive() {
        return entries.stream()
                .filter(entry -> Stream.of(Baseline.values())
                        .anyMatch(naive -> naive.id().equals(entry.model())))
                .findFirst()
                .orElseThrow();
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
        double naive = naive().rmse();
        TextTable table = new TextTable("Model", "RMSE", "MAE", "Pinball loss", "RMSE / naive", "µs a step", "Bytes");
        for (Entry entry : entries) {
            boolean runs = !entry.model().equals(PROFILE);
            table.add(
                    runs ? entry.model() : ReplaySummary.PROFILE,
                    Words.number(entry.rmse()),
                    Words.number(entry.mae()),
                    Words.number(entry.pinball()),
                    ratio(entry.rmse(), naive),
                    runs ? String.format(Locale.ROOT, "%.2f", entry.nanosAStep() / 1000) : "-",
                    runs ? String.format(Locale.ROOT, "%,.0f", entry.bytes()) : "-");
        }
        return table;
    }

    private static String ratio(double rmse, double naive) {
        return naive > 0 ? String.format(Locale.ROOT, "%.2f", rmse / naive) : "-";
    }
}
