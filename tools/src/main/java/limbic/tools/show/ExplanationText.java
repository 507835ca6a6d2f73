package limbic.tools.show;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalTime;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.estimate.Estimate;
import limbic.firmware.estimate.EstimateKey;
import limbic.firmware.learn.soft.Explanation;
import limbic.firmware.learn.soft.Explanation.Effect;
import limbic.firmware.learn.soft.Explanation.Rule;
import limbic.firmware.learn.soft.Explanation.Term;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** Puts what an estimate has learned of one target into words and units. */
public final class ExplanationText {
    private final Explanation explanation;
    private final Quantity target;
    private final List<Quantity> inputs;
    private final long stepMillis;

    /** A sensor or a column. */
    public record Quantity(String name, String unit) {}

    /** {@code stepMillis} is 0 for rows without times. */
    private ExplanationText(Explanation explanation, Quantity target, List<Quantity> inputs, long stepMillis) {
        this.explanation = explanation;
        this.target = target;
        this.inputs = inputs;
        this.stepMillis = stepMillis;
    }

    /** For one of an estimate's targets, whose sensors a key names. */
    public static ExplanationText of(EstimateKey key, Estimate estimate, int target) {
        List<Quantity> all = IntStream.range(0, key.names().size())
                .mapToObj(place ->
                        new Quantity(key.names().get(place), key.units().get(place)))
                .toList();
        return new ExplanationText(
                estimate.target(target).explain(),
                all.get(target),
                all.subList(key.targets(), all.size()),
                estimate.spec().setup().stepMillis());
    }

    public Quantity target() {
        return target;
    }

    /** The strongest first. */
    public List<Effect> effects() {
        return explanation.effects();
    }

    public Quantity input(int place) {
        return place == Explanation.TIME_OF_DAY ? new Quantity("time of day", "h") : inputs.get(place);
    }

    public String delay(Effect effect) {
        if (effect.delaySteps() == 0) {
            return "none";
        }
        return stepMillis == 0
                ? Words.count(effect.delaySteps(), "row")
                : Durations.format(effect.delaySteps() * stepMillis);
    }

    /** A row for each input, with or without its curve as a line of bars. */
    public TextTable ranking(boolean withCurves) {
        int columns = withCurves ? 5 : 4;
        TextTable table = new TextTable(Stream.of("Input", "Share", "Delay", "Over", "Gives " + target.name())
                .limit(columns)
                .toArray(String[]::new));
        for (Effect effect : effects()) {
            Quantity input = input(effect.input());
            List<Double> values = effect.values();
            List<String> cells = values.isEmpty()
                    ? List.of(input.name(), percent(0), "", "it has never moved", "")
                    : List.of(
                            input.name(),
                            percent(effect.share()),
                            delay(effect),
                            Words.number(values.get(0)) + " to "
                                    + Words.number(values.get(values.size() - 1), input.unit()),
                            (Sparkline.of(effect.estimates()) + " " + target.unit()).strip());
            table.add(cells.subList(0, columns));
        }
        return table;
    }

    /** The strongest first. */
    public List<String> rules() {
        return explanation.rules().stream().map(this::sentence).toList();
    }

    private String sentence(Rule rule) {
        // The estimate has no more digits than its spread leaves.
        int decimals = rule.deviation() > 0 ? 1 - (int) Math.floor(Math.log10(3 * rule.deviation())) : 6;
        DoubleUnaryOperator rounded = value -> BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
        return Words.printable("When " + rule.terms().stream().map(this::clause).collect(joining(" and ")) + ", "
                + target.name() + " is about " + Words.number(rounded.applyAsDouble(rule.estimate()), target.unit())
                + ", give or take " + Words.number(rounded.applyAsDouble(rule.deviation())) + " ("
                + percent(rule.share()) + " of the time).");
    }

    private String clause(Term term) {
        boolean low = Double.isInfinite(term.from());
        boolean high = Double.isInfinite(term.to());
        if (term.input() == Explanation.TIME_OF_DAY) {
            return "the time is "
                    + (low
                            ? "before " + clock(term.to())
                            : high ? "after " + clock(term.from()) : clock(term.from()) + " to " + clock(term.to()));
        }
        Quantity input = input(term.input());
        boolean delayed = effects().stream().anyMatch(each -> each.input() == term.input() && each.delaySteps() > 1);
        String level = low
                ? "low (below " + Words.number(term.to(), input.unit())
                : high
                        ? "high (above " + Words.number(term.from(), input.unit())
                        : "middling (" + Words.number(term.from()) + " to " + Words.number(term.to(), input.unit());
        return input.name() + (delayed ? " has been " : " is ") + level + ")";
    }

    private static String clock(double hours) {
        return LocalTime.MIN.plusMinutes(Math.round(60 * hours)).toString();
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    /** For a terminal. It is empty while nothing has been learned. */
    public String text() {
        if (effects().isEmpty()) {
            return "";
        }
        return ranking(true) + "\n\n"
                + rules().stream().map(rule -> rule + "\n").collect(joining());
    }
}
