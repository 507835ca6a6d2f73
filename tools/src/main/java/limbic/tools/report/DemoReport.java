package limbic.tools.report;

import java.util.function.LongConsumer;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.plot.Plot;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Durations;
import limbic.tools.demo.Demo;
import limbic.tools.demo.DemoStory;
import limbic.tools.replay.BandScores;

/** Hears each cycle of the demo, and makes its page. */
public final class DemoReport implements LongConsumer {
    private final Demo demo;
    private final Config config;
    private final ForecastTrace trace;
    private final PeriodTrace periods;
    private final Sensor fridge;
    private final Alarm alarm;
    private final Buckets aroundTheFault;
    private final Spans raised = new Spans();
    private boolean stopped;

    public DemoReport(Demo demo) {
        this.demo = demo;
        config = demo.firmware().config();
        Pipeline pipeline = demo.firmware().pipeline();
        Forecast forecast = pipeline.forecasts().get(0);
        long millis = Demo.WEEKS * Durations.WEEK;
        trace = new ForecastTrace(
                forecast,
                demo.scores(),
                new BandScores(forecast.shape()),
                millis / forecast.spec().stepMillis(),
                config.board().zone(),
                "W");
        periods = new PeriodTrace(demo.bills(), millis);
        alarm = demo.alarm("fridge");
        fridge = pipeline.sensors().get(alarm.spec().trigger().watched().get(0));
        aroundTheFault = new Buckets(1, Durations.MINUTE / config.board().periodMillis());
        forecast.listen(stepped -> {
            if (!stopped) {
                trace.step();
            }
        });
    }

    @Override
    public void accept(long epochMillis) {
        if (Math.abs(epochMillis - demo.faultMillis()) <= 6 * Durations.HOUR) {
            aroundTheFault.row(epochMillis / 1000.0);
            aroundTheFault.put(0, fridge.value());
            if (alarm.raised()) {
                raised.add(epochMillis, epochMillis + config.board().periodMillis());
            }
        }
    }

    /** The demo may go on, but the page has no room for more. */
    public void stop() {
        stopped = true;
    }

    public Page page(DemoStory story) {
        Page page = new Page("Limbic in a simulated house")
                .answer(story.answer(), periods.plot(config, true))
                .text(DemoStory.OPENING);
        tell(page, story.learned()).plot(trace.forecasts().get(1));
        tell(page, story.saved()).plot(CostPlot.of(config, demo.money()));
        tell(page, story.fault())
                .plot(Plot.overTime("The fridge's power", config.board().zone(), aroundTheFault.positions())
                        .in("W")
                        .fromZero()
                        .mark("alarm", raised.list())
                        .pointOut("it sticks", demo.faultMillis() / 1000.0)
                        .add("fridge", Plot.Role.ACTUAL, aroundTheFault.means(0)));
        return tell(page, story.told());
    }

    private static Page tell(Page page, DemoStory.Chapter chapter) {
        page.heading(chapter.title());
        chapter.paragraphs().forEach(page::text);
        return page;
    }
}
