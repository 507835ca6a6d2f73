package limbic.firmware.learn.soft;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import limbic.firmware.learn.soft.Explanation.Effect;
import limbic.firmware.learn.soft.Explanation.Rule;
import limbic.firmware.learn.soft.Explanation.Term;

/**
 * Sorts the examples by whether the strongest inputs were low, middling or high, and gives the estimate of each kind.
 */
final class Rules {
    private static final int MOST_TERMS = 3;
    private static final int MOST_RULES = 8;

    /** An input is left out that is weaker than this share of the strongest. */
    private static final double LEAST_STRENGTH = 0.25;

    /** A rule that applies more seldom rests on too few examples. */
    private static final double LEAST_SHARE = 0.02;

    /** An input is low below one value, and high above another. It is read at the place of the copy that counts. */
    private record Levels(int input, int place, double low, double high) {}

    private final Probe probe;
    private final List<Levels> levels;

    Rules(Probe probe, List<Effect> effects) {
        this.probe = probe;
        levels = effects.stream()
                .filter(effect ->
                        effect.share() > LEAST_STRENGTH * effects.get(0).share())
                .limit(MOST_TERMS)
                .map(this::levels)
                .toList();
    }

    private Levels levels(Effect effect) {
        int[] places = probe.places(effect.input());
        int copy = IntStream.range(0, places.length)
                .boxed()
                .min(Comparator.comparingDouble(each -> Math.abs(lag(each) - (double) effect.delaySteps())))
                .orElseThrow();
        double[] seen = DoubleStream.of(probe.sorted(places[copy]))
                .map(value -> probe.reading(effect.input(), value))
                .toArray();
        return new Levels(effect.input(), places[copy], bound(seen, seen.length / 3), bound(seen, 2 * seen.length / 3));
    }

    private double lag(int copy) {
        return copy == 0 ? 0 : 2 * (probe.sizes.timeConstants[copy - 1] - 1);
    }

    /** A round number near a rank. It keeps off the ends, at which a switch or an idle machine rests. */
    private static double bound(double[] sorted, int rank) {
        double least = sorted[sorted.length / 100];
        double most = sorted[sorted.length - 1 - sorted.length / 100];
        double range = most > least ? most - least : sorted[sorted.length - 1] - sorted[0];
        double value = Math.max(least + range / 10, Math.min(least + range * 9 / 10, sorted[rank]));
        int decimals = range > 0 ? (int) -Math.floor(Math.log10(range / 10)) : 0;
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    /** The strongest explains the most of the estimate's variance. */
    List<Rule> ranked() {
        Map<List<Term>, List<Double>> kinds = new LinkedHashMap<>();
        Moments all = new Moments();
        for (float[] row : probe.rows) {
            if (!levels.isEmpty() && levels.stream().noneMatch(each -> Float.isNaN(row[each.place()]))) {
                List<Term> terms = levels.stream().map(each -> term(each, row)).toList();
                double estimate = probe.estimate(row);
                kinds.computeIfAbsent(terms, first -> new ArrayList<>()).add(estimate);
                all.add(estimate, 1);
            }
        }
        int count = kinds.values().stream().mapToInt(List::size).sum();
        return kinds.entrySet().stream()
                .map(kind -> rule(kind.getKey(), kind.getValue(), count))
                .filter(rule -> rule.share() >= LEAST_SHARE)
                .sorted(Comparator.comparingDouble(rule -> -rule.share() * Math.pow(rule.estimate() - all.mean(), 2)))
                .limit(MOST_RULES)
                .toList();
    }

    private Term term(Levels of, float[] row) {
        double value = probe.reading(of.input(), row[of.place()]);
        if (value < of.low()) {
            return new Term(of.input(), Double.NEGATIVE_INFINITY, of.low());
        }
        return value > of.high()
                ? new Term(of.input(), of.high(), Double.POSITIVE_INFINITY)
                : new Term(of.input(), of.low(), of.high());
    }

    private static Rule rule(List<Term> terms, List<Double> estimates, int count) {
        Moments moments = new Moments();
        estimates.forEach(estimate -> moments.add(estimate, 1));
        return new Rule(terms, moments.mean(), moments.deviation(), (double) estimates.size() / count);
    }
}
