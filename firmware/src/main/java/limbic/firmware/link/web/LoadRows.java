package limbic.firmware.link.web;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import limbic.firmware.api.PlanView;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.config.FeedSpec;
import limbic.firmware.link.web.PageContent.Tone;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;

/** The page's loads: what each does and why, what can be done about it, and its plan over the prices. */
record LoadRows(Config config, Snapshot now, boolean takesCommands) {
    Stream<Map<String, Object>> rows() {
        // The terms of public prices and weather ask for this.
        String hosts = Words.list(
                config.feeds().stream().map(FeedSpec::host).distinct().toList());
        return Stream.concat(
                Stream.of(now.plans).map(this::row),
                Stream.of(PageContent.row("", "", "With data from " + hosts + ".", Tone.CALM))
                        .filter(credit -> !config.feeds().isEmpty() && now.plans.length > 0));
    }

    private Map<String, Object> row(PlanView plan) {
        Map<String, Object> row = PageContent.row(
                plan.spec.name(),
                plan.runs() ? "runs" : "rests",
                "It " + plan.why() + ".\n" + plan.detail(),
                plan.isTroubled() ? Tone.BUSY : Tone.CALM);
        List<Map<String, Object>> actions = plan.overridden
                ? List.of(action("Back to the plan", "boost", plan, 0))
                : List.of(
                        action("Run for an hour", "boost", plan, Durations.HOUR),
                        action("Skip this day", "skip", plan, 0));
        row.put("actions", takesCommands ? actions : List.of());
        return row;
    }

    private static Map<String, Object> action(String label, String command, PlanView plan, long millis) {
        return Json.object(
                "label", label, "request", Json.object("command", command, "load", plan.spec.name(), "millis", millis));
    }

    List<Plot> plots() {
        return Stream.of(now.plans).filter(PlanView::isDated).map(this::plot).toList();
    }

    /** Each step has a point at either end, since a price holds flat. */
    private Plot plot(PlanView plan) {
        double[] seconds = new double[2 * plan.shares.length];
        Arrays.setAll(seconds, point -> (double) plan.startOf((point + 1) / 2) / Durations.SECOND - point % 2);
        List<Plot.Span> runs = new ArrayList<>();
        for (int step = 0; step < plan.shares.length; step++) {
            double from = seconds[2 * step];
            if (plan.shares[step] > 0) {
                double to = from + plan.shares[step] * PlanView.STEP_MILLIS / Durations.SECOND;
                boolean joins = step > 0 && plan.shares[step - 1] > 0;
                runs.add(new Plot.Span(joins ? runs.remove(runs.size() - 1).from() : from, to));
            }
        }
        return Plot.overTime("The plan for " + plan.spec.name(), config.board().zone(), seconds)
                .add("import", Plot.Role.MODEL, twice(plan.importPrices))
                .add("export", Plot.Role.SEASONAL, twice(plan.exportPrices))
                .highlight("runs", runs)
                .in(config.tariff().orElseThrow().currency() + "/kWh");
    }

    private static double[] twice(double[] values) {
        return DoubleStream.of(values)
                .flatMap(value -> DoubleStream.of(value, value))
                .toArray();
    }
}
