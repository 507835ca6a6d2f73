package limbic.tools.report;

import java.util.List;
import limbic.firmware.plot.Plot;
import limbic.tools.replay.Comparison;
import limbic.tools.replay.Plan;

/** The page of a comparison of models. */
public final class ComparisonReport {
    private ComparisonReport() {}

    public static Page page(Plan plan, Comparison comparison) {
        List<Comparison.Entry> entries = comparison.entries();
        List<String> models = entries.stream().map(Comparison.Entry::model).toList();
        String quantity = plan.recording().columns().get(0);
        Plot errors = Plot.overNames("Error (RMSE)", "model", models)
                .fromZero()
                .of(quantity)
                .add(
                        "RMSE",
                        Plot.Role.BARS,
                        entries.stream().map(Comparison.Entry::rmse).toList());
        Page page = Page.about("Models on", plan.recording())
                .answer(comparison.verdict(), errors)
                .text(comparison.heading())
                .table(comparison.table());
        comparison.refusals().forEach(page::text);
        page.plot(Plot.overNames("Time a step", "model", models)
                .fromZero()
                .in("µs")
                .add(
                        "time",
                        Plot.Role.BARS,
                        entries.stream().map(entry -> entry.nanosAStep() / 1000).toList()));
        if (plan.horizon() > 1) {
            Plot plot = Plot.overHorizon(plan.horizon()).of(quantity);
            entries.forEach(entry -> plot.add(entry.model(), role(entry), entry.rmseByHorizon()));
            page.plot(plot);
        }
        return page.heading("The file").text(String.join(" ", plan.recording().notes()));
    }

    private static Plot.Role role(Comparison.Entry entry) {
        return switch (entry.model()) {
            case "persistence" -> Plot.Role.PERSISTENCE;
            case "seasonal" -> Plot.Role.SEASONAL;
            case Comparison.PROFILE -> Plot.Role.PROFILE;
            default -> Plot.Role.OTHER;
        };
    }
}
