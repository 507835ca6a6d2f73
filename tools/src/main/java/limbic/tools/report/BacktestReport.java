package limbic.tools.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.config.Config;
import limbic.firmware.control.Arbiter;
import limbic.firmware.plot.Plot;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.tools.backtest.Backtest;
import limbic.tools.backtest.BacktestSummary;
import limbic.tools.backtest.Caveats;
import limbic.tools.backtest.Episodes;
import limbic.tools.show.TextTable;

/** Hears each cycle of a backtest, and makes its page. */
public final class BacktestReport implements LongConsumer {
    /** Every plot of the timeline has its own copy of the times. */
    private static final int MOST_POINTS = 6000;

    /** Of the sensors, the alarms and the outputs, each. */
    private static final int MOST_PLOTS = 12;

    private static final int MOST_EPISODES = 50;

    private final Backtest backtest;
    private final Config config;
    private final List<Sensor> sensors;
    private final List<Alarm> alarms;
    private final List<Arbiter> outputs;
    private final Buckets values;
    private final Buckets raised;
    private final Buckets on;
    private final Map<Integer, PeriodTrace> periods = new LinkedHashMap<>();

    public BacktestReport(Backtest backtest) {
        this.backtest = backtest;
        config = backtest.config();
        sensors = IntStream.range(0, config.sensors().size())
                .filter(backtest::isFed)
                .limit(MOST_PLOTS)
                .mapToObj(backtest.sensors()::get)
                .toList();
        alarms = backtest.alarms().stream().limit(MOST_PLOTS).toList();
        outputs = backtest.outputs().stream().limit(MOST_PLOTS).toList();
        long width = Buckets.width(backtest.cycles(), MOST_POINTS);
        values = new Buckets(sensors.size(), backtest.cycles(), width);
        raised = new Buckets(alarms.size(), backtest.cycles(), width);
        on = new Buckets(outputs.size(), backtest.cycles(), width);
        backtest.bills().entrySet().stream()
                .limit(MOST_PLOTS)
                .forEach(entry -> periods.put(
                        entry.getKey(),
                        new PeriodTrace(
                                entry.getValue(),
                                backtest.cycles() * config.board().periodMillis())));
    }

    @Override
    public void accept(long epochMillis) {
        values.row(epochMillis / 1000.0);
        raised.row(epochMillis / 1000.0);
        on.row(epochMillis / 1000.0);
        for (int s = 0; s < sensors.size(); s++) {
            values.put(s, sensors.get(s).value());
        }
        for (int a = 0; a < alarms.size(); a++) {
            raised.put(a, alarms.get(a).raised() ? 1 : 0);
        }
        for (int o = 0; o < outputs.size(); o++) {
            on.put(o, outputs.get(o).on() ? 100 : 0);
        }
    }

    /** After the backtest. */
    public Page page() {
        BacktestSummary summary = new BacktestSummary(backtest);
        Page page = Page.about("Backtest on", backtest.history().recording()).verdict(summary.verdict());
        Caveats.of(backtest).forEach(page::text);
        summary.chapters()
                .forEach(chapter ->
                        page.heading(chapter.title()).table(chapter.table()).text(chapter.remark()));
        addTimeline(page);
        for (int a = 0; a < alarms.size(); a++) {
            addEpisodes(page, summary, a);
        }
        return page.heading("The file")
                .text(String.join(" ", backtest.history().recording().notes()));
    }

    private void addTimeline(Page page) {
        page.heading("Timeline");
        if (values.width() > 1) {
            page.text("A point of a sensor, an alarm or an output stands for "
                    + BacktestSummary.length(values.width() * config.board().periodMillis()) + ".");
        }
        periods.forEach((alarm, trace) -> page.plot(trace.plot(config, backtest.sheds(alarm))));
        for (int s = 0; s < sensors.size(); s++) {
            SensorSpec sensor = sensors.get(s).spec();
            Plot plot = plot(sensor.name() + (sensor.unit().isEmpty() ? "" : " (" + sensor.unit() + ")"));
            if (values.width() > 1) {
                plot.add("highest", Plot.Role.OTHER, values.peaks(s));
            }
            page.plot(plot.add("mean", Plot.Role.ACTUAL, values.means(s)));
        }
        for (int a = 0; a < alarms.size(); a++) {
            addAlarm(page, a);
        }
        for (int o = 0; o < outputs.size(); o++) {
            page.plot(plot("Output " + config.outputs().get(o).name())
                    .fromZero()
                    .add("% of the time on", Plot.Role.MODEL, on.means(o)));
        }
    }

    /** Over the sensor that it last blamed. */
    private void addAlarm(Page page, int place) {
        Sensor watched = backtest.sensors().get(alarms.get(place).finding().sensor());
        int shown = Math.max(0, sensors.indexOf(watched));
        List<Plot.Span> spans = raised.spans(place);
        if (!spans.isEmpty() && !sensors.isEmpty()) {
            page.plot(plot("Alarm " + alarms.get(place).spec().name())
                    .mark("raised", spans)
                    .add(sensors.get(shown).spec().name(), Plot.Role.ACTUAL, values.means(shown)));
        }
    }

    private Plot plot(String title) {
        return Plot.overTime(title, config.board().zone(), values.positions()).linked(Buckets.MOST_POINTS);
    }

    private void addEpisodes(Page page, BacktestSummary summary, int alarm) {
        Episodes standing = backtest.standing(alarm);
        TextTable table = new TextTable("From", "For");
        standing.first().stream()
                .limit(MOST_EPISODES)
                .forEach(episode -> table.add(
                        summary.time(episode.from()), BacktestSummary.length(episode.until() - episode.from())));
        if (standing.count() > 0) {
            page.heading((standing.count() > MOST_EPISODES ? "The first " + MOST_EPISODES + " times that " : "When ")
                            + alarms.get(alarm).spec().name() + " was raised")
                    .table(table);
        }
    }
}
