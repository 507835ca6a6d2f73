package limbic.firmware.learn.soft;

import java.util.List;

/**
 * What a {@link SoftSensor} has learned of one target, in the units of its readings. An input is given by its place,
 * and the time of day, in hours, by {@link #TIME_OF_DAY}.
 *
 * @param effects one for each input, the strongest first
 * @param rules the strongest first
 */
public record Explanation(List<Effect> effects, List<Rule> rules) {
    /** In place of an input. */
    public static final int TIME_OF_DAY = -1;

    /**
     * How the estimate depends on one input.
     *
     * @param input which one
     * @param share its part of what all inputs move the estimate by, from 0 to 1
     * @param values rising values of the input, over its usual range; none if it has never moved
     * @param estimates the mean estimate if the input stayed at each of those, with the others as they came
     * @param delaySteps after how long half of a change has arrived in the estimate
     */
    public record Effect(int input, double share, List<Double> values, List<Double> estimates, long delaySteps) {}

    /**
     * What the estimate is while some inputs are low, middling or high.
     *
     * @param terms all of which hold
     * @param estimate its mean then
     * @param deviation its standard deviation then
     * @param share of the examples to which the rule applies
     */
    public record Rule(List<Term> terms, double estimate, double deviation, double share) {}

    /**
     * An input lies between two values. One that is low or high lies strictly beyond its one finite bound.
     *
     * @param input which one
     * @param from negative infinity if it is low
     * @param to infinity if it is high
     */
    public record Term(int input, double from, double to) {}
}
