package limbic.tools.report;

import java.util.List;
import limbic.firmware.config.Config;
import limbic.firmware.plot.Plot;
import limbic.tools.backtest.Money;

/** What the planned loads cost each month beside a night timer, or without any what the energy did. */
final class CostPlot {
    private CostPlot() {}

    static Plot of(Config config, Money money) {
        List<Money.Costs> months = money.months();
        boolean planned = !config.loads().isEmpty();
        Plot plot = Plot.overNames(
                        planned ? "The cost of the planned loads" : "The cost of energy",
                        "month",
                        months.stream().map(Money.Costs::month).toList())
                .in(config.tariff().orElseThrow().currency())
                .fromZero();
        return planned
                ? plot.add(
                                "as planned",
                                Plot.Role.BARS,
                                months.stream().map(Money.Costs::configured).toList())
                        .add(
                                "on a night timer",
                                Plot.Role.PERSISTENCE,
                                months.stream().map(Money.Costs::nightTimer).toList())
                : plot.add(
                        "cost",
                        Plot.Role.BARS,
                        months.stream().map(Money.Costs::bill).toList());
    }
}
