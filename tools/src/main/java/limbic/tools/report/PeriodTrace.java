package limbic.tools.report;

import limbic.firmware.config.Config;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Durations;
import limbic.tools.backtest.Bills;

/** Follows the tariff periods of some bills, and plots their means beside the cap. */
final class PeriodTrace {
    private static final int UNSHED = 0;
    private static final int SHED = 1;
    private static final int CAP = 2;

    private final DemandTrigger trigger;
    private final Buckets periods;

    /** Listens to the bills, which will cover so long a time. */
    PeriodTrace(Bills bills, long millis) {
        trigger = bills.trigger();
        long count = millis / trigger.periodMillis() + 2;
        periods = new Buckets(CAP + 1, count, Buckets.width(count, Buckets.MOST_POINTS));
        bills.listen(period -> {
            periods.row(period.startMillis() / 1000.0);
            periods.put(UNSHED, period.unshed());
            periods.put(SHED, period.shed());
            periods.put(CAP, period.cap());
        });
    }

    Plot plot(Config config, boolean sheds) {
        String title = "The mean of " + config.sensors().get(trigger.sensor()).name() + " over each "
                + Durations.format(trigger.periodMillis())
                + (periods.width() > 1 ? ", as the highest of " + periods.width() : "");
        Plot plot = Plot.overTime(title, config.board().zone(), periods.positions())
                .linked(Buckets.MOST_POINTS)
                .fromZero()
                .add(sheds ? "without shedding" : "as it was", Plot.Role.ACTUAL, periods.peaks(UNSHED));
        if (sheds) {
            plot.add("with shedding", Plot.Role.MODEL, periods.peaks(SHED));
        }
        return plot.add("cap", Plot.Role.PERSISTENCE, periods.peaks(CAP));
    }
}
