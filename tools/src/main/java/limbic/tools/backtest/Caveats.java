package limbic.tools.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.AnomalyTrigger;
import limbic.firmware.alarm.RateTrigger;
import limbic.firmware.api.EventText;
import limbic.firmware.config.Config;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.series.Recording;
import limbic.tools.series.Spacing;

/** Where a backtest's file or assumptions may mislead. */
public final class Caveats {
    /** A guard steers within the period, so the file must show what happened there. */
    private static final int ROWS_A_PERIOD = 5;

    private static final double FAR_OFF = 100;

    private final Backtest backtest;
    private final Config config;
    private final List<String> found = new ArrayList<>();

    private Caveats(Backtest backtest) {
        this.backtest = backtest;
        config = backtest.config();
    }

    /** After the run. */
    public static List<String> of(Backtest backtest) {
        Caveats caveats = new Caveats(backtest);
        backtest.history().terms().forEach(caveats::column);
        IntStream.range(0, caveats.config.sensors().size())
                .filter(place -> !caveats.config.sensors().get(place).isBuiltIn())
                .forEach(caveats::sensor);
        backtest.wiring.loads.forEach(caveats::load);
        caveats.config.forecasts().stream()
                .filter(forecast ->
                        !caveats.config.sensors().get(forecast.targets().get(0)).isBuiltIn())
                .forEach(caveats::forecast);
        caveats.config.alarms().forEach(caveats::alarm);
        return Stream.concat(caveats.found.stream(), FeedbackCaveats.of(backtest))
                .distinct()
                .toList();
    }

    private void column(FileSignals.Term term) {
        Recording recording = backtest.history().recording();
        String column = "Column " + Words.quote(term.column());
        boolean counts = term.counting().counts();
        boolean total = !counts
                && recording.summary(recording.columns().indexOf(term.column())).looksLikeACounter();
        // A sum is in its first term's unit, and for its interval.
        String first = backtest.history().terms().stream()
                .filter(other -> other.name().equals(term.name()))
                .findFirst()
                .orElse(term)
                .column();
        Optional<ColumnUnit> unit = ColumnUnit.of(first);
        long rowMillis = recording.spacing(recording.columns().indexOf(first)).usualMillis();
        boolean eachRow = unit.map(ColumnUnit::isEnergy).orElse(false) && !counts && !total;
        double factor = unit.map(ColumnUnit::watts).orElse(Double.NaN)
                / wattsPerUnit(term.name())
                * (eachRow ? (double) Durations.HOUR / (double) rowMillis : 1);
        boolean unscaled = Math.abs(Math.abs(term.factor()) / factor - 1) > 0.01;
        String scale = "--scale " + term.name() + "=" + Words.number(factor);
        if (total) {
            found.add(column + " looks like a running total. If it is, give --counter " + term.name()
                    + (unscaled ? " " + scale : "") + ".");
        } else if (unscaled) {
            found.add(column + " seems to be in another unit than " + Words.quote(term.name()) + ". If it is "
                    + unit.orElseThrow().name() + (eachRow ? " a row" : "") + ", give " + scale + ".");
        } else if (unit.isEmpty() && !counts) {
            size(
                    term,
                    recording
                            .summary(recording.columns().indexOf(term.column()))
                            .largest());
        }
    }

    /** Against the cap or the load that it goes with. */
    private void size(FileSignals.Term term, double largest) {
        double expected = DoubleStream.concat(
                        backtest.bills().values().stream()
                                .map(Bills::trigger)
                                .filter(demand -> config.sensors()
                                        .get(demand.sensor())
                                        .name()
                                        .equals(term.name()))
                                .mapToDouble(demand -> demand.limits().above()),
                        config.outputs().stream()
                                .filter(output -> output.name().equals(term.name()))
                                .mapToDouble(OutputSpec::load))
                .findFirst()
                .orElse(Double.NaN);
        double ratio = largest * Math.abs(term.factor()) / expected;
        if (ratio > 0 && (ratio < 1 / FAR_OFF || ratio > FAR_OFF)) {
            found.add("Column " + Words.quote(term.column()) + (ratio < 1 ? " never passes " : " reaches ")
                    + Words.number(largest) + ", where about " + Words.number(expected) + " is expected. If it is in "
                    + (ratio < 1 ? "kW" : "W") + ", give --scale " + term.name() + (ratio < 1 ? "=1000." : "=0.001."));
        }
    }

    /** A load is in the unit of its demand alarm's sensor. */
    private double wattsPerUnit(String name) {
        return Stream.concat(
                        config.sensors().stream().filter(sensor -> sensor.name().equals(name)),
                        backtest.bills().values().stream()
                                .map(bills ->
                                        config.sensors().get(bills.trigger().sensor())))
                .mapToDouble(SensorSpec::wattsPerUnit)
                .findFirst()
                .orElse(Double.NaN);
    }

    private void sensor(int place) {
        SensorSpec sensor = config.sensors().get(place);
        String name = Words.quote(sensor.name());
        if (!backtest.isFed(place)) {
            boolean arms = config.alarms().stream()
                    .anyMatch(alarm -> alarm.arming().whileOn().equals(OptionalInt.of(place)));
            found.add("Sensor " + name + " has no readings here, so "
                    + (arms ? "the alarms that it arms count as always armed, and nothing else" : "nothing")
                    + " that needs it is judged.");
            return;
        }
        coarse(place, sensor.checks().stuckMillis(), "its stuck_after", "so it may seem stuck");
        long outageMillis = backtest.history().outageMillis(sensor.name());
        if (outageMillis > 0) {
            String length = BacktestSummary.length(outageMillis);
            boolean total = backtest.history().terms().stream()
                    .anyMatch(term ->
                            term.name().equals(sensor.name()) && term.counting().counts());
            found.add(
                    total
                            ? "The rise of " + name + " is spread evenly over " + length
                                    + " of gaps between rows, which hides any peak there."
                            : "Sensor " + name + " is missing for " + length
                                    + " in gaps and empty cells, where nothing is judged or billed.");
        }
    }

    private void load(Wiring.Load load) {
        String name = config.outputs().get(load.output).name();
        if (!load.recorded) {
            found.add("The load of " + Words.quote(name) + " is added to the file's readings, and wants to run day and"
                    + " night, which is the worst case. If the file contains it already, give --column " + name
                    + "=COLUMN with its own power, or take it out of shed to see what a cap could save.");
        }
    }

    private void forecast(ForecastSpec forecast) {
        forecast.targets()
                .forEach(target -> coarse(
                        target,
                        forecast.stepMillis(),
                        "the step of " + Words.quote(forecast.name()),
                        "so it seems to foresee more than it would"));
        if (forecast.settings().fitted().isPresent()) {
            found.add("Forecast " + Words.quote(forecast.name()) + " was fitted beforehand. If that was on these rows,"
                    + " it seems to foresee more than it would.");
        }
    }

    private void alarm(AlarmSpec alarm) {
        String name = Words.quote(alarm.name());
        String unseen = "so what is shorter goes unseen";
        for (int sensor : alarm.trigger().watched()) {
            coarse(sensor, alarm.onDelayMillis(), "the on_delay of " + name, unseen);
            coarse(sensor, alarm.offDelayMillis(), "the off_delay of " + name, unseen);
            if (alarm.trigger() instanceof RateTrigger rate) {
                coarse(sensor, rate.windowMillis(), "the window of " + name, "so each row seems a sudden change");
            } else if (alarm.trigger() instanceof DemandTrigger demand) {
                demand(name, demand);
            } else if (alarm.trigger() instanceof AnomalyTrigger) {
                coarse(
                        sensor,
                        config.board().periodMillis(),
                        "the sample_period",
                        "so " + name + " sees steps where a board would not");
            }
        }
        if (alarm.latches()) {
            found.add("Alarm " + name + " latches, and nobody acknowledges it here: once raised, its output stays on.");
        }
    }

    private void demand(String name, DemandTrigger demand) {
        long spacingMillis = spacingMillis(demand.sensor());
        if (spacingMillis < Durations.HOUR && demand.periodMillis() < Durations.HOUR) {
            spacings(demand.sensor())
                    .flatMapToLong(spacing -> spacing.hourlyUntilMillis().stream())
                    .max()
                    .ifPresent(millis -> found.add("Rows are an hour apart until " + new EventText(config).time(millis)
                            + ", too coarse for the period of " + name + ", so the true peaks were higher."));
        }
        if (spacingMillis > demand.periodMillis()) {
            coarse(demand.sensor(), demand.periodMillis(), "the period of " + name, "so the true peaks were higher");
        } else if (spacingMillis * ROWS_A_PERIOD > demand.periodMillis()) {
            found.add(rows(demand.sensor()) + " to show what happens within the period of " + name
                    + ": the peaks are those of the file, but the alarm and any shedding seem surer than they"
                    + " would be.");
        }
    }

    private void coarse(int sensor, long millis, String what, String effect) {
        if (millis > 0
                && spacingMillis(sensor) > Math.max(millis, config.board().periodMillis())) {
            found.add(rows(sensor) + " for " + what + ", " + Durations.format(millis) + ", " + effect + ".");
        }
    }

    private String rows(int sensor) {
        boolean differ =
                spacings(sensor).mapToLong(Spacing::medianMillis).distinct().count() > 1;
        return "Rows of " + (differ ? "a term of " : "")
                + Words.quote(config.sensors().get(sensor).name()) + " are mostly "
                + Durations.format(spacingMillis(sensor)) + " apart, too coarse";
    }

    private long spacingMillis(int sensor) {
        // Between changes, a long gap is a steady value.
        return backtest.history().recording().isOfChanges()
                ? spacings(sensor).mapToLong(Spacing::medianMillis).min().orElse(0)
                : spacings(sensor)
                        .mapToLong(Spacing::medianOverTimeMillis)
                        .max()
                        .orElse(0);
    }

    private Stream<Spacing> spacings(int sensor) {
        return backtest.wiring
                .sources(sensor)
                .mapToObj(source -> config.sensors().get(source).name())
                .flatMap(backtest.history()::spacingsOf);
    }
}
