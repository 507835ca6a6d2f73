package limbic.tools.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.config.Config;
import limbic.firmware.control.Arbiter;
import limbic.firmware.plot.Plot;
import limbic.firmware.signal.Sensor;
import limbic.tools.backtest.Backtest;
import limbic.tools.backtest.BacktestAnswer;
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

    private static final int MOST_EPISODES = Backtest.MOST_REASONS;

    private final Backtest backtest;
    private final Config config;
    private final List<Sensor> sensors;
    private final List<Alarm> alarms;
    private final List<Arbiter> outputs;
    private final Buckets values;
    private final List<Spans> raised;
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
        values = new Buckets(sensors.size(), width);
        raised = Stream.generate(Spans::new).limit(alarms.size()).toList();
        on = new Buckets(outputs.size(), width);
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

        on.row(epochMillis / 1000.0);
        for (int s = 0; s < sensors.size(); s++) {
            values.put(s, sensors.get(s).value());
        }
        for (int a = 0; a < alarms.size(); a++) {
            if (alarms.get(a).raised()) {
                raised.get(a).add(epochMillis, epochMillis + config.board().periodMillis());
            }
        }
        for (int o = 0; o < outputs.size(); o++) {
            on.put(o, outputs.get(o).on() ? 100 : 0);
        }
    }

    /** After the backtest. */
    public Page page() {
        BacktestSummary summary = new BacktestSummary(backtest);
        BacktestAnswer answer = new BacktestAnswer(backtest);
        List<Plot> plots = plots();
        Page page = Page.about("Backtest on", backtest.history().recording())
                .answer(answer.lead(), plots.get(0))
                .text(answer.rest());
        Caveats.of(backtest).forEach(page::text);
        summary.chapters()
                .forEach(chapter ->
                        page.heading(chapter.title()).table(chapter.table()).text(chapter.remark()));
        page.heading("Timeline");
        if (values.width() > 1) {
            page.text("A point of a sensor or an output stands for "
                    + BacktestSummary.length(values.width() * config.board().periodMillis()) + ".");
        }
        plots.stream().skip(1).forEach(page::plot);
        for (int a = 0; a < alarms.size(); a++) {
            addEpisodes(page, summary, a);
        }
        return page.heading("The file")
                .text(String.join(" ", backtest.history().recording().notes()));
    }

    /** In the order of the answer's sentences. */
    private List<Plot> plots() {
        List<Plot> plots = new ArrayList<>();
        periods.forEach((alarm, trace) ->
                plots.add(trace.plot(config, backtest.sheds(alarm)).linked()));
        backtest.money()
                .filter(money -> !money.months().isEmpty())
                .ifPresent(money -> plots.add(CostPlot.of(config, money)));
        for (int a = 0; a < alarms.size() && !sensors.isEmpty(); a++) {
            int blamed = Math.max(
                    0,
                    sensors.indexOf(
                            backtest.sensors().get(alarms.get(a).finding().sensor())));
            if (!raised.get(a).list().isEmpty()) {
                String title = "Alarm " + alarms.get(a).spec().name() + ", over "
                        + sensors.get(blamed).spec().name();
                plots.add(sensorPlot(title, blamed).mark("raised", raised.get(a).list()));
            }
        }
        for (int s = 0; s < sensors.size(); s++) {
            plots.add(sensorPlot(sensors.get(s).spec().name(), s));
        }
        for (int o = 0; o < outputs.size(); o++) {
            plots.add(Plot.overTime(
                            "Output " + config.outputs().get(o).name(),
                            config.board().zone(),
                            on.positions())
                    .linked()
                    .fromZero()
                    .in("%")
                    .add("time on", Plot.Role.MODEL, on.means(o)));
        }
        return plots.isEmpty()
                ? List.of(Plot.overTime("No sensor has readings", config.board().zone(), on.positions()))
                : plots;
    }

    private Plot sensorPlot(String title, int place) {
        Plot plot = Plot.overTime(title, config.board().zone(), values.peakPositions(place))
                .linked()
                .in(sensors.get(place).spec().unit());
        if (values.width() > 1) {
            plot.add("highest", Plot.Role.OTHER, values.peaks(place));
        }
        return plot.add("mean", Plot.Role.ACTUAL, values.means(place));
    }

    private void addEpisodes(Page page, BacktestSummary summary, int alarm) {
        Episodes standing = backtest.standing(alarm);
        TextTable table = new TextTable("From", "For", "Why");
        for (int e = 0; e < backtest.reasons(alarm).size(); e++) {
            Episodes.Episode episode = standing.first().get(e);
            table.add(
                    summary.time(episode.from()),
                    BacktestSummary.length(episode.until() - episode.from()),
                    backtest.reasons(alarm).get(e));
        }
        if (standing.count() > 0) {
            page.heading((standing.count() > MOST_EPISODES ? "The first " + MOST_EPISODES + " times that " : "When ")
                            + alarms.get(alarm).spec().name() + " was raised")
                    .table(table);
        }
    }
}
