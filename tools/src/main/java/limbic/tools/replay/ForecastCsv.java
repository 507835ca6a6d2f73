package limbic.tools.replay;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.model.Outlook;
import limbic.tools.show.CsvOutput;

/** Writes a row for every step: {@code time,actual,h1,…}, each horizon followed by its quantiles. */
public final class ForecastCsv implements Forecast.Listener {
    private static final int MOST_HELD_CELLS = 300_000;

    private final Deque<List<String>> inGap = new ArrayDeque<>();
    private final CsvOutput out;
    private final Plan plan;

    public ForecastCsv(CsvOutput out, Plan plan) {
        this.out = out;
        this.plan = plan;
        List<String> header = new ArrayList<>(List.of("time", "actual"));
        for (int ahead = 1; ahead <= plan.horizon(); ahead++) {
            header.add("h" + ahead);
            for (double level : plan.quantiles()) {
                header.add("h" + ahead + "_q"
                        + BigDecimal.valueOf(level)
                                .movePointRight(2)
                                .stripTrailingZeros()
                                .toPlainString());
            }
        }
        out.row(header);
    }

    @Override
    public void stepped(Forecast forecast) {
        List<String> row = new ArrayList<>();
        row.add(
                plan.recording().hasTime()
                        ? CsvOutput.time(forecast.lastStep().startMillis(), plan.zone())
                        : Long.toString(forecast.steps() - 1));
        String actual = CsvOutput.number((float) forecast.measured(0).mean());
        row.add(actual);
        Outlook outlook = forecast.outlook(0);
        for (int h = 0; h < plan.horizon(); h++) {
            row.add(CsvOutput.number(outlook.expected()[h]));
            for (int q = 0; q < plan.quantiles().size(); q++) {
                row.add(CsvOutput.number(outlook.quantile(q)[h]));
            }
        }
        inGap.add(row);
        // What a counter gained during a gap, or while it was in doubt, is shared among the steps of that time.
        long spanned = forecast.measured(0).spannedSteps(plan.stepMillis());
        Iterator<List<String>> earlier = inGap.descendingIterator();
        for (long shared = 0; shared < spanned && earlier.hasNext(); shared++) {
            earlier.next().set(1, actual);
        }
        if (!plan.counting().counts()
                || !(actual.isEmpty() || forecast.measured(0).isProvisional())) {
            flush();
        } else if ((long) inGap.size() * row.size() > MOST_HELD_CELLS) {
            out.row(inGap.remove());
        }
    }

    /** Writes the rows that are still held back. */
    public void flush() {
        inGap.forEach(out::row);
        inGap.clear();
    }
}
