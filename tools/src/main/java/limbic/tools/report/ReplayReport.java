package limbic.tools.report;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.plot.Plot;
import limbic.tools.replay.Plan;
import limbic.tools.replay.Replay;
import limbic.tools.replay.ReplaySummary;
import limbic.tools.series.Recording;

/** Listens to a replay, and makes its page. */
public final class ReplayReport implements Forecast.Listener {
    private final Replay replay;
    private final ForecastTrace trace;

    public ReplayReport(Replay replay) {
        this.replay = replay;
        Plan plan = replay.plan();
        trace = new ForecastTrace(
                replay.forecast(),
                replay.scoreboard(),
                replay.bands(),
                plan.steps(),
                plan.recording().hasTime() ? plan.zone() : null,
                plan.recording().columns().get(0));
    }

    @Override
    public void stepped(Forecast forecast) {
        trace.step();
    }

    /** After the replay. */
    public Page page() {
        ReplaySummary summary = new ReplaySummary(replay);
        Recording recording = replay.plan().recording();
        List<Plot> forecasts = trace.forecasts();
        Page page = Page.about("Replay of", recording)
                .answer(summary.answer(trace.length(replay.plan().horizon())), forecasts.get(0))
                .text(summary.heading());
        forecasts.stream().skip(1).forEach(page::plot);
        page.heading("Errors").text(summary.comparison()).table(summary.table());
        trace.addErrors(page, summary.entries(), summary::label);
        trace.addCurves(page, recording.columns());
        return page.heading("The file")
                .text(String.join(
                        " ",
                        Stream.concat(recording.notes().stream(), replay.notes().stream())
                                .toList()));
    }
}
