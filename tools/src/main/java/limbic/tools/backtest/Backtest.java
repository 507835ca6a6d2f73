package limbic.tools.backtest;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.Finding;
import limbic.firmware.config.Config;
import limbic.firmware.control.Arbiter;
import limbic.firmware.control.Relay;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.forecast.Pace;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.tools.series.Recording;

/** Runs a configuration's pipeline and outputs over a history, a cycle each sample period, and keeps the tallies. */
public final class Backtest {
    public static final int MOST_REASONS = 50;

    /** Thirty years at a second. */
    private static final long MOST_CYCLES = 1_000_000_000;

    /** More cycles than this for each row come from a wrong date, unless they are few in all. */
    private static final long MOST_CYCLES_A_ROW = 100_000;

    private static final long CYCLES_ALWAYS_ALLOWED = 50_000_000;
    private static final int CYCLES_BETWEEN_REPORTS = 50_000;

    final Wiring wiring;
    final List<Shortfalls> shortfalls;
    final Map<Alternatives.Choice, Warnings> warnings = new LinkedHashMap<>();

    private final Config config;
    private final FileSignals history;
    private final Pipeline pipeline;
    private final DayAhead dayAhead;
    private final Optional<Money> money;
    private final List<Relay> relays;
    private final List<Alarm> alarms;
    private final List<Arbiter> outputs;
    private final List<Episodes> standing;
    private final List<List<String>> reasons;
    private final List<Episodes> switchedOn;
    private final long[] judgedCycles;
    private final long[] wakeNanos;
    private final Map<Integer, Bills> bills = new LinkedHashMap<>();
    private final long periodMillis;
    private final long cycles;

    public Backtest(Config config, FileSignals history) {
        this.config = config;
        this.history = history;
        periodMillis = config.board().periodMillis();
        cycles = countCycles();
        wiring = new Wiring(config, history);
        Alternatives alternatives = new Alternatives(config);
        ZoneId zone = config.board().zone();
        pipeline = new Pipeline(
                wiring.sensors(),
                alternatives.forecasts,
                alternatives.alarms,
                config.controllers(),
                config.outputs(),
                zone,
                Pace.live(periodMillis));
        dayAhead = new DayAhead(config, history, pipeline);
        money = config.tariff().map(any -> new Money(config, pipeline));
        shortfalls = pipeline.loads().stream()
                .map(load -> new Shortfalls(load, firstMillis()))
                .toList();
        relays = pipeline.relays();
        alarms = pipeline.alarms().subList(0, config.alarms().size());
        outputs = pipeline.arbiters();
        standing = Stream.generate(Episodes::new).limit(alarms.size()).toList();
        switchedOn = Stream.generate(Episodes::new).limit(outputs.size()).toList();
        reasons = Stream.<List<String>>generate(ArrayList::new)
                .limit(alarms.size())
                .toList();
        judgedCycles = new long[alarms.size()];
        wakeNanos = new long[outputs.size()];
        alternatives.choices.forEach(choice ->
                warnings.put(choice, new Warnings(pipeline.alarms().get(choice.place()), pipeline, zone)));
        for (int a = 0; a < alarms.size(); a++) {
            if (config.alarms().get(a).trigger() instanceof DemandTrigger demand && wiring.isFed(demand.sensor())) {
                bills.put(a, new Bills(demand, zone));
            }
        }
    }

    private long countCycles() {
        Recording recording = history.recording();
        long count = Math.max(1, (history.endMillis() - recording.firstMillis() + periodMillis - 1) / periodMillis);
        if (count > Math.min(MOST_CYCLES, Math.max(CYCLES_ALWAYS_ALLOWED, MOST_CYCLES_A_ROW * recording.rows()))) {
            throw new InputException(recording.name() + " runs from " + Json.time(recording.firstMillis()) + " to "
                    + Json.time(recording.lastMillis()) + ", which is " + Words.count(count, "sample") + " of "
                    + Durations.format(periodMillis)
                    + " and past the limit: set a longer sample_period, or remove a row with a wrong date");
        }
        return count;
    }

    /** The {@code listeners} hear the time of each cycle once it is over, and {@code progress} the share done. */
    public void run(List<LongConsumer> listeners, DoubleConsumer progress) {
        Moment now = new Moment();
        boolean dated = config.board().dated();
        for (long cycle = 0; cycle < cycles; cycle++) {
            long epochMillis = firstMillis() + cycle * periodMillis;
            now.set(cycle * periodMillis * Durations.NANOS_PER_MILLI, epochMillis, false, dated);
            dayAhead.publishUpTo(epochMillis);
            wiring.read(epochMillis, relays);
            pipeline.cycle(now, wiring.readings);
            switchOutputs(now.nanos());
            wiring.settle(relays);
            tally(epochMillis);
            listeners.forEach(listener -> listener.accept(epochMillis));
            endLeastTimes(now.nanos() + periodMillis * Durations.NANOS_PER_MILLI);
            if (cycle % CYCLES_BETWEEN_REPORTS == 0) {
                progress.accept((double) cycle / (double) cycles);
            }
        }
        Stream.concat(standing.stream(), switchedOn.stream()).forEach(episodes -> episodes.end(endMillis()));
        warnings.values().forEach(Warnings::endStep);
        bills.values().forEach(Bills::endPeriod);
    }

    private void switchOutputs(long nanos) {
        for (int o = 0; o < outputs.size(); o++) {
            wakeNanos[o] = update(o, nanos);
        }
    }

    /** As on a board, an output that waits for its least time switches then, even between two cycles. */
    private void endLeastTimes(long nextCycleNanos) {
        for (int o = 0; o < outputs.size(); o++) {
            if (wakeNanos[o] < nextCycleNanos && config.outputs().get(o).hasLeastTimes()) {
                update(o, wakeNanos[o]);
            }
        }
    }

    private long update(int output, long nanos) {
        long nextNanos = outputs.get(output).update(nanos);
        switchedOn
                .get(output)
                .follow(
                        firstMillis() + nanos / Durations.NANOS_PER_MILLI,
                        outputs.get(output).on());
        return nextNanos;
    }

    private void tally(long epochMillis) {
        for (int a = 0; a < alarms.size(); a++) {
            long before = standing.get(a).switchings();
            standing.get(a).follow(epochMillis, alarms.get(a).stands());
            if (standing.get(a).switchings() > before
                    && alarms.get(a).stands()
                    && reasons.get(a).size() < MOST_REASONS) {
                reasons.get(a)
                        .add(alarms.get(a)
                                .spec()
                                .trigger()
                                .explain(config.sensors(), alarms.get(a).finding()));
            }
            // One that foresees a crossing, and only waits for another reading, has judged too.
            boolean foresees = alarms.get(a).finding().leadMillis() != Finding.NO_LEAD;
            judgedCycles[a] += alarms.get(a).verdict().isKnown() || foresees ? 1 : 0;
        }
        for (Warnings scores : warnings.values()) {
            scores.sample(epochMillis);
        }
        shortfalls.forEach(Shortfalls::follow);
        money.ifPresent(costs ->
                costs.add(epochMillis, periodMillis, wiring.unplanned[costs.meter()], wiring.unplanned[costs.house()]));
        for (Bills bill : bills.values()) {
            int sensor = bill.trigger().sensor();
            // One that guards nothing sees the loads as others let them run.
            double unshed = (bill.trigger().guarded() ? wiring.unshed : wiring.shed)[sensor];
            bill.add(epochMillis, periodMillis, wiring.alone[sensor], unshed, wiring.shed[sensor]);
        }
    }

    public Optional<Money> money() {
        return money;
    }

    public Config config() {
        return config;
    }

    public FileSignals history() {
        return history;
    }

    public List<Sensor> sensors() {
        return pipeline.sensors();
    }

    List<ReadingGroup> readings() {
        return pipeline.readings();
    }

    public List<Alarm> alarms() {
        return alarms;
    }

    public List<Arbiter> outputs() {
        return outputs;
    }

    /** When an alarm's condition stood. */
    public Episodes standing(int alarm) {
        return standing.get(alarm);
    }

    /** Why it was raised, for the first {@link #MOST_REASONS} times. */
    public List<String> reasons(int alarm) {
        return reasons.get(alarm);
    }

    Episodes switchedOn(int output) {
        return switchedOn.get(output);
    }

    /** The share of the time in which an alarm was neither learning nor without a reading. */
    double judged(int alarm) {
        return (double) judgedCycles[alarm] / (double) cycles;
    }

    /** By the place of each demand alarm whose sensor the file gives. */
    public Map<Integer, Bills> bills() {
        return bills;
    }

    /** The loads that an alarm switches. */
    List<Wiring.Load> loadsOf(int alarm) {
        List<Integer> own = config.outputsOf(config.alarms().get(alarm));
        return wiring.loads.stream().filter(load -> own.contains(load.output)).toList();
    }

    public boolean sheds(int alarm) {
        return !loadsOf(alarm).isEmpty();
    }

    public boolean isFed(int sensor) {
        return wiring.isFed(sensor);
    }

    public long cycles() {
        return cycles;
    }

    long firstMillis() {
        return history.recording().firstMillis();
    }

    long endMillis() {
        return firstMillis() + cycles * periodMillis;
    }
}
