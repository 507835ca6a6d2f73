package limbic.tools.replay;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.model.Outlook;
import limbic.tools.show.CsvOutput;

/** Writes a row for every step: {@code time,actual,h1,…}, each horizon followed by its quantiles. */
public final class ForecastCsv implements Forecast.Listener {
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
        row.add(CsvOutput.number(forecast.lastStep().values()[0]));
        Outlook outlook = forecast.outlook(0);
        for (int h = 0; h < plan.horizon(); h++) {
            row.add(CsvOutput.number(outlook.expected()[h]));
            for (int q = 0; q < plan.quantiles().size(); q++) {
                row.add(CsvOutput.number(outlook.quantile(q)[h]));
            }
        }
        out.row(row);
    }
}
