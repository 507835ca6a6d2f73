package limbic.tools.backtest;

import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.Limits;
import limbic.firmware.config.Config;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Words;

/** Where a backtest lacks what would act on the configuration, or what that would act on. */
record FeedbackCaveats(Backtest backtest, Config config) {
    static Stream<String> of(Backtest backtest) {
        FeedbackCaveats caveats = new FeedbackCaveats(backtest, backtest.config());
        return Stream.of(
                        backtest.config().suppliedAhead().stream().flatMap(caveats::signal),
                        backtest.shortfalls.stream()
                                .filter(each -> each.days > 0)
                                .map(FeedbackCaveats::shortfall),
                        backtest.config().loads().stream().flatMap(caveats::load),
                        caveats.battery(),
                        backtest.config().alarms().stream().flatMap(caveats::alarm))
                .flatMap(lines -> lines);
    }

    private static String shortfall(Shortfalls each) {
        return "Load " + Words.quote(each.load.spec().name()) + " fell short of its need on "
                + Words.count(each.days, "day") + ", by up to " + BacktestSummary.length(each.worstMillis) + ".";
    }

    private Stream<String> battery() {
        return backtest.money().stream()
                .filter(money -> !config.loads().isEmpty()
                        && config.sensors().get(money.house()).inputs().size() > 1)
                .map(money ->
                        "The battery does here as it did in the file. A load is priced as if there were none, so what"
                                + " it takes from the battery's charge counts as export forgone.");
    }

    private Stream<String> signal(String name) {
        boolean price = config.tariff().stream()
                .flatMap(tariff -> tariff.signals().stream())
                .anyMatch(signal -> signal.name().equals(name));
        if (!backtest.history().has(FileSignals.ahead(name))) {
            return Stream.of((price ? "The tariff goes" : "Forecasts go") + " without " + Words.quote(name)
                    + ", for which the file has no column: give --column " + name + "=COLUMN.");
        }
        return price
                ? Stream.empty()
                : Stream.of("Signal " + Words.quote(name) + " is known a day ahead just as the file has it. If that is"
                        + " what was measured, and not what was forecast,"
                        + " the forecasts seem better than they would be.");
    }

    private Stream<String> load(LoadSpec load) {
        String name = Words.quote(load.name());
        boolean recorded = load.draws().stream()
                .anyMatch(sensor ->
                        backtest.history().has(config.sensors().get(sensor).name()));
        Stream<String> added = Stream.of(
                        "Load " + name + " is added to the file's readings. If they contain it already,"
                                + " give it draws, and that sensor its column.")
                .filter(line -> !recorded);
        Stream<String> unmoved = Stream.concat(
                        load.level().map(LoadSpec.Level::sensor).stream(),
                        load.need().sensor().stream().boxed())
                .map(sensor -> "Load " + name + " is not fed back into sensor "
                        + Words.quote(config.sensors().get(sensor).name())
                        + ", so it runs for other times than it would.");
        return Stream.concat(added, unmoved);
    }

    /** Only a demand alarm's loads and the planned ones have a power that is known to belong to a sensor. */
    private Stream<String> alarm(AlarmSpec alarm) {
        return alarm.output().stream()
                .filter(output -> backtest.wiring.loads.stream().noneMatch(load -> load.output == output))
                .filter(output -> backtest.switchedOn(output).switchings() > 0)
                .mapToObj(config.outputs()::get)
                .flatMap(output -> alarm.trigger().levels().entrySet().stream()
                        .map(level -> notFedBack(output, config.sensors().get(level.getKey()), level.getValue())));
    }

    private static String notFedBack(OutputSpec output, SensorSpec sensor, Limits limits) {
        boolean surplus = Double.isFinite(limits.below()) && !Double.isNaN(sensor.wattsPerUnit());
        return "Output " + Words.quote(output.name()) + " is not fed back into sensor " + Words.quote(sensor.name())
                + ". If what it switches moves that sensor, it may switch far more often"
                + (surplus ? ": for solar surplus, make it a [load] with surplus." : ".");
    }
}
