package limbic.tools.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.energy.Price;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** What a valid load may still be unable to do. */
record LoadCautions(Config config, LoadSpec load) {
    static List<String> of(Config config) {
        return config.loads().stream()
                .flatMap(load -> new LoadCautions(config, load)
                        .all()
                        .map(text -> "load " + Words.quote(load.name()) + " " + text))
                .toList();
    }

    private Stream<String> all() {
        return Stream.of(hours(), leastTime(), surplus(), piece()).flatMap(Optional::stream);
    }

    /** Over the week to come. A day on which it may not run at all is meant so. */
    private Optional<String> hours() {
        LocalCalendar calendar = LocalCalendar.of(config.board().zone());
        long firstMillis = load.deadlineAfter(System.currentTimeMillis(), calendar);
        return LongStream.range(0, 7)
                .map(day -> Durations.MINUTE
                        * LongStream.range(0, Durations.DAY / Durations.MINUTE)
                                .filter(minute ->
                                        load.mayRunAt(firstMillis + day * Durations.DAY + minute * Durations.MINUTE))
                                .count())
                .filter(millis -> millis > 0 && millis < load.need().millis())
                .mapToObj(millis -> "needs " + Durations.format(load.need().millis())
                        + ", but on some days may run for only " + Durations.format(millis))
                .findFirst();
    }

    private Optional<String> leastTime() {
        return Optional.of("runs for longer than it needs, because of its output's min_on")
                .filter(any -> load.need().millis() > 0
                        && config.outputs().get(load.output()).leastOnMillis()
                                > load.need().millis());
    }

    private Optional<String> surplus() {
        Price export = config.tariff().orElseThrow().exportPrice();
        boolean fixed = export.signal() == null && export.base().entries().isEmpty();
        return Optional.of("never takes a surplus: set surplus above the price of export")
                .filter(any -> fixed && Double.isFinite(load.surplusPrice()) && load.surplusPrice() <= export.at(0));
    }

    private Optional<String> piece() {
        double watts = 1000 * load.power() * config.tariff().orElseThrow().kilowattsPerUnit();
        return config.alarms().stream()
                .filter(alarm -> load.need().inOnePiece()
                        && alarm.trigger() instanceof DemandTrigger demand
                        && watts
                                >= demand.limits().above()
                                        * config.sensors().get(demand.sensor()).wattsPerUnit())
                .map(alarm ->
                        "draws more than the cap of " + Words.quote(alarm.name()) + ", which will break its piece off")
                .findFirst();
    }
}
