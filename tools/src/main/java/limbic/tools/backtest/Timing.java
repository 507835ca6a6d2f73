package limbic.tools.backtest;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import limbic.firmware.config.Config;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.control.PlannerSpec;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;

/** Other ways to give each load the time that it had in each of its days. */
public enum Timing {
    /** From 01:00 on. */
    NIGHT_TIMER,
    /** In the cheapest quarter-hours that its hours and the cap allow. */
    HINDSIGHT;

    /** For each step, the loads' mean power and what they cost. */
    static final class Outcome {
        final double[] powers;
        final double[] costs;

        private Outcome(int steps) {
            powers = new double[steps];
            costs = new double[steps];
        }
    }

    /** More than any kWh costs, so that a step which breaks a rule comes last. */
    private static final double PENALTY = 1e6;

    Outcome place(Config config, List<PricedStep> steps) {
        Outcome outcome = new Outcome(steps.size());
        LocalCalendar calendar = LocalCalendar.of(config.board().zone());
        double kilowattHours = config.tariff().orElseThrow().kilowattsPerUnit() / Durations.HOUR;
        for (int l = 0; l < config.loads().size(); l++) {
            LoadSpec load = config.loads().get(l);
            Map<Long, List<Integer>> days = IntStream.range(0, steps.size())
                    .boxed()
                    .collect(Collectors.groupingBy(s -> load.deadlineAfter(steps.get(s).startMillis, calendar)));
            for (List<Integer> day : days.values()) {
                int place = l;
                long left = day.stream()
                        .mapToLong(s -> steps.get(s).runMillis[place])
                        .sum();
                ToDoubleFunction<Integer> rank = s -> this == NIGHT_TIMER
                        ? (double) Math.floorMod(
                                calendar.localMillis(steps.get(s).startMillis) - Durations.HOUR, Durations.DAY)
                        : priceWithin(config, load, steps.get(s), outcome.powers[s]);
                boolean unbroken = this == HINDSIGHT && load.need().inOnePiece();
                for (int s : unbroken
                        ? fromTheBestStart(day, rank, left)
                        : day.stream().sorted(Comparator.comparingDouble(rank)).toList()) {
                    PricedStep step = steps.get(s);
                    long taken = Math.min(left, step.millis);
                    outcome.costs[s] +=
                            step.price(load.power(), outcome.powers[s]) * load.power() * (double) taken * kilowattHours;
                    outcome.powers[s] += load.power() * (double) taken / (double) step.millis;
                    left -= taken;
                }
            }
        }
        return outcome;
    }

    private static double priceWithin(Config config, LoadSpec load, PricedStep step, double others) {
        double watts = (step.net() + others + load.power())
                * 1000
                * config.tariff().orElseThrow().kilowattsPerUnit();
        boolean over = config.alarms().stream()
                .anyMatch(alarm -> alarm.trigger() instanceof DemandTrigger demand
                        && watts * demand.tariff().weight(step.startMillis)
                                > demand.limits().above()
                                        * config.sensors().get(demand.sensor()).wattsPerUnit());
        return step.price(load.power(), others)
                + (over ? PENALTY : 0)
                + (load.mayRunAt(step.startMillis) ? 0 : PENALTY);
    }

    private static List<Integer> fromTheBestStart(List<Integer> day, ToDoubleFunction<Integer> price, long millis) {
        int length = (int) Math.min(day.size(), (millis + PlannerSpec.STEP_MILLIS - 1) / PlannerSpec.STEP_MILLIS);
        int start = IntStream.rangeClosed(0, day.size() - length)
                .boxed()
                .min(Comparator.comparingDouble(first -> day.subList(first, first + length).stream()
                        .mapToDouble(price)
                        .sum()))
                .orElse(0);
        return day.subList(start, day.size());
    }
}
