package limbic.tools.replay;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.model.Outlook;
import limbic.tools.series.Means;
import limbic.tools.show.CsvOutput;
import org.jspecify.annotations.Nullable;

/** Writes a row for every step: {@code time,actual,h1,…}, each horizon followed by its quantiles. */
public final class ForecastCsv implements Forecast.Listener, Closeable {
    private static final int MOST_HELD_CELLS = 300_000;
    private static final double ROUNDING = 1e-3;

    /** {@code own} is what a total's readings give for the step by themselves. */
    private record Held(List<String> row, double own) {}

    private final Deque<Held> inGap = new ArrayDeque<>();
    private final @Nullable Means rises;
    private final CsvOutput out;
    private final Plan plan;

    public ForecastCsv(CsvOutput out, Plan plan) throws IOException {
        rises = plan.counting().counts() ? plan.recording().means(0, plan.counting()) : null;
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
        long startMillis = forecast.lastStep().startMillis();
        inGap.add(new Held(row, rises == null ? Double.NaN : rises.mean(startMillis, startMillis + plan.stepMillis())));
        share(actual, forecast.measured(0).spannedSteps(plan.stepMillis()));
        if (!plan.counting().counts()
                || !(actual.isEmpty() || forecast.measured(0).isProvisional())) {
            flush();
        } else if ((long) inGap.size() * row.size() > MOST_HELD_CELLS) {
            out.row(inGap.remove().row);
        }
    }

    /** What a counter gained during a gap, or while it was in doubt, is shared among the steps of that time. */
    private void share(String actual, long steps) {
        Iterator<Held> earlier = inGap.descendingIterator();
        for (long shared = 0; shared < steps && earlier.hasNext(); shared++) {
            earlier.next().row.set(1, actual);
        }
    }

    /** Writes the rows that are still held back. */
    @Override
    public void close() throws IOException {
        flush();
        if (rises != null) {
            rises.close();
        }
    }

    /** Where the readings tell when what was shared came, each step gets its own. */
    private void flush() {
        double shared = inGap.stream()
                .map(held -> held.row.get(1))
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(Double::parseDouble)
                .sum();
        double own =
                inGap.stream().mapToDouble(Held::own).filter(Double::isFinite).sum();
        if (inGap.size() > 1 && Math.abs(own / shared - 1) < ROUNDING) {
            inGap.forEach(held -> held.row.set(1, CsvOutput.number((float) held.own)));
        }
        inGap.forEach(held -> out.row(held.row));
        inGap.clear();
    }
}
