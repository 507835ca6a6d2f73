package limbic.tools.report;

import java.util.Map;
import java.util.stream.Stream;
import limbic.firmware.forecast.Forecast;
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
                plan.recording().hasTime() ? plan.zone() : null);
    }

    @Override
    public void stepped(Forecast forecast) {
        trace.step();
    }

    /** After the replay. */
    public Page page() {
        ReplaySummary summary = new ReplaySummary(replay);
        Recording recording = replay.plan().recording();
        Page page =
                Page.about("Replay of", recording).verdict(summary.verdict()).text(summary.heading());
        trace.addForecasts(page, Map.of());
        page.heading("Errors").table(summary.table());
        trace.addErrors(page, summary.entries(), summary::label);
        trace.addCurves(page, recording.columns());
        return page.heading("The file")
                .text(String.join(
                        " ",
                        Stream.concat(recording.notes().stream(), replay.notes().stream())
                                .toList()));
    }
}
