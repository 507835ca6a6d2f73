package limbic.tools.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import limbic.firmware.api.Event;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.loop.EventKind;
import limbic.firmware.loop.Firmware;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Durations;
import limbic.tools.demo.Demo;
import limbic.tools.replay.BandScores;

/** Follows the demo, and makes its page. It must hear each event in the cycle that posted it. */
public final class DemoReport implements Event.Listener {
    private final Firmware firmware;
    private final Forecast forecast;
    private final Scoreboard scores;
    private final ForecastTrace trace;
    private final PeriodTrace periods;
    private final Map<String, List<Plot.Span>> alarms = new LinkedHashMap<>();
    private final Map<String, Double> raisedSeconds = new HashMap<>();
    private boolean stopped;

    /** Listens to the demo's forecast. */
    public DemoReport(Demo demo) {
        firmware = demo.firmware();
        forecast = firmware.pipeline().forecasts().get(0);
        scores = Scoreboard.complete(forecast.shape());
        BandScores bands = new BandScores(forecast.shape());
        trace = new ForecastTrace(
                forecast,
                scores,
                bands,
                Demo.WEEKS * Durations.WEEK / forecast.spec().stepMillis(),
                firmware.config().board().zone());
        periods = new PeriodTrace(demo.bills(), Demo.WEEKS * Durations.WEEK);
        firmware.config().alarms().stream()
                .filter(alarm -> alarm.output().isPresent())
                .forEach(alarm -> alarms.put(alarm.name(), new ArrayList<>()));
        forecast.listen(stepped -> {
            if (stopped) {
                return;
            }
            scores.settle(stepped.lastStep().values()[0]);
            bands.step(stepped, scores);
            scores.record(stepped.outlook(0).expected());
            trace.step();
        });
    }

    @Override
    public void on(Event event) {
        if (event.kind() == EventKind.ALARM) {

            if (event.active()) {
                raisedSeconds.putIfAbsent(event.name(), event.epochMillis() / 1000.0);
            } else {
                end(event.name(), event.epochMillis());
            }
        }
    }

    private void end(String alarm, long epochMillis) {
        Double from = raisedSeconds.remove(alarm);
        List<Plot.Span> spans = alarms.get(alarm);
        if (from != null && spans != null) {
            spans.add(new Plot.Span(from, epochMillis / 1000.0));
        }
    }

    /** The demo may go on, but the page has no room for more. */
    public void stop() {
        stopped = true;
    }

    /** After the last week. */
    public Page page() {
        ForecastSpec spec = forecast.spec();
        for (String alarm : List.copyOf(raisedSeconds.keySet())) {
            end(alarm, forecast.lastStep().startMillis() + spec.stepMillis());
        }
        Page page = new Page("A simulated house")
                .verdict(String.format(
                        Locale.ROOT,
                        "Over %d weeks from knowing nothing, the forecasts' RMSE is %.0f%% %s than that of %s.",
                        Demo.WEEKS,
                        100 * Math.abs(scores.skill()),
                        scores.skill() > 0 ? "lower" : "higher",
                        label(scores.betterBaseline())))
                .text("The house's power in watts without its car, as the mean of each "
                        + Durations.format(spec.stepMillis())
                        + ". The overload alarm watches single samples, which reach higher.");
        trace.addForecasts(page, alarms);
        page.heading("The peak guard")
                .text("What the meter bills, with the car.")
                .plot(periods.plot(firmware.config(), true));
        page.heading("Errors");
        trace.addErrors(page, List.of(Scoreboard.Entry.values()), this::label);
        trace.addCurves(
                page,
                spec.sensors().stream()
                        .map(sensor -> firmware.config().sensors().get(sensor).name())
                        .toList());
        return page;
    }

    private String label(Scoreboard.Entry entry) {
        return switch (entry) {
            case MODEL -> forecast.spec().settings().model().id();
            case PERSISTENCE -> "repeating the last value";
            case SEASONAL -> "repeating yesterday";
        };
    }
}
