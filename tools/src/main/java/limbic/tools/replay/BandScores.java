package limbic.tools.replay;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.Metrics;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** The pinball loss and the coverage of a forecast's quantiles, and the errors of the {@link ProfileBaseline}. */
public final class BandScores {
    public static final int HOURS = 24;

    /** Past so many waiting values, only every few forecasts' quantiles are scored. */
    private static final long MOST_WAITING = 2_000_000;

    private final Shape shape;
    private final double[] levels;
    private final @Nullable ProfileBaseline profile;
    private final int stride;
    private final Outlook[] waiting;
    private final Metrics[] profileErrors;
    private final double[] losses;
    private final double[] profileLosses;
    private final long[] outcomes = new long[HOURS];
    private final long[] below = new long[HOURS];
    private final long[] above = new long[HOURS];
    private long now;

    public BandScores(Shape shape) {
        this.shape = shape;
        levels = shape.quantiles().stream().mapToDouble(level -> level).toArray();
        profile = shape.seasonSteps() > 0 ? new ProfileBaseline(shape) : null;
        long all = (long) shape.horizon() * shape.horizon() * levels.length;
        // A stride that divided the day would score each horizon at some hours only.
        stride = IntStream.iterate((int) (all / MOST_WAITING + 1), next -> next + 1)
                .filter(each -> BigInteger.valueOf(each)
                                .gcd(BigInteger.valueOf(Math.max(1, shape.seasonSteps())))
                                .intValue()
                        == 1)
                .findFirst()
                .orElseThrow();
        waiting = Stream.generate(() -> new Outlook(shape))
                .limit(shape.horizon() / stride + 1)
                .toArray(Outlook[]::new);
        profileErrors = Stream.generate(Metrics::new).limit(shape.horizon()).toArray(Metrics[]::new);
        losses = new double[levels.length];
        profileLosses = new double[levels.length];
    }

    /** After the scoreboard has settled the step: the same forecasts are scored. */
    public void step(Forecast forecast, Scoreboard scoreboard) {
        now++;
        float actual = forecast.lastStep().values()[0];
        LocalCalendar calendar = shape.calendar();
        int hour = calendar == null
                ? 0
                : (int) (calendar.millisOfWeek(forecast.lastStep().startMillis()) % Durations.DAY / Durations.HOUR);
        if (profile != null) {
            profile.add(actual);
        }
        for (int ahead = 1; ahead <= shape.horizon(); ahead++) {
            if (profile != null) {
                profile.recall(ahead);
            }
            if (!Float.isNaN(scoreboard.lastErrors()[ahead - 1])) {
                score(actual, ahead, hour);
            }
        }
        if (now % stride == 0) {
            issuedAt(now).copy(forecast.outlook(0));
        }
    }

    private Outlook issuedAt(long step) {
        return waiting[(int) (step / stride % waiting.length)];
    }

    private void score(float actual, int ahead, int hour) {
        if (profile != null) {
            profileErrors[ahead - 1].add(actual, profile.mean(ahead));
        }
        if ((now - ahead) % stride != 0 || levels.length == 0) {
            return;
        }
        Outlook outlook = issuedAt(now - ahead);
        if (Float.isNaN(outlook.quantile(0)[ahead - 1])) {
            return;
        }
        for (int q = 0; q < levels.length; q++) {
            losses[q] += pinball(actual - outlook.quantile(q)[ahead - 1], levels[q]);
            profileLosses[q] +=
                    profile == null ? Double.NaN : pinball(actual - profile.quantile(ahead, levels[q]), levels[q]);
        }
        outcomes[hour]++;
        below[hour] += actual < outlook.quantile(0)[ahead - 1] ? 1 : 0;
        above[hour] += actual > outlook.quantile(levels.length - 1)[ahead - 1] ? 1 : 0;
    }

    private static double pinball(double error, double level) {
        return error * (error < 0 ? level - 1 : level);
    }

    public List<Double> levels() {
        return shape.quantiles();
    }

    /** Whether there is a season, and so a profile. */
    public boolean hasAProfile() {
        return profile != null;
    }

    public boolean hasHours() {
        return hasAProfile() && shape.stepMillis() < Durations.DAY;
    }

    /** The mean over the levels and the horizons. Like the others, it is NaN if nothing was scored. */
    public double pinball() {
        return Arrays.stream(losses).sum()
                / levels.length
                / Arrays.stream(outcomes).sum();
    }

    public double pinball(int level) {
        return losses[level] / Arrays.stream(outcomes).sum();
    }

    public double profilePinball() {
        return Arrays.stream(profileLosses).sum()
                / levels.length
                / Arrays.stream(outcomes).sum();
    }

    /** As {@link Scoreboard#rmse}. */
    public double profileRmse(int first, int last) {
        return Math.sqrt(overHorizons(first, last, errors -> errors.rmse() * errors.rmse()));
    }

    public double profileMae(int first, int last) {
        return overHorizons(first, last, Metrics::mae);
    }

    private double overHorizons(int first, int last, ToDoubleFunction<Metrics> measure) {
        return Arrays.stream(profileErrors, first - 1, last)
                .mapToDouble(measure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** The share of outcomes below the lowest quantile, in the local hours from one up to another. */
    public double below(int fromHour, int toHour) {
        return share(below, fromHour, toHour);
    }

    /** The share above the highest. */
    public double above(int fromHour, int toHour) {
        return share(above, fromHour, toHour);
    }

    private double share(long[] counts, int from, int to) {
        return (double) Arrays.stream(counts, from, to).sum()
                / Arrays.stream(outcomes, from, to).sum();
    }
}
