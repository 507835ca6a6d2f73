package limbic.tools.report;

import java.util.Arrays;
import limbic.firmware.forecast.Forecast;
import limbic.tools.replay.Replay;
import limbic.tools.show.Sparkline;

/** Listens to a replay, and draws all of it in two lines of text: the target, and the mean error one step ahead. */
public final class Sparklines implements Forecast.Listener {
    private static final int ACTUAL = 0;
    private static final int ERROR = 1;
    private static final int BUCKETS_A_BAR = 20;

    private final Replay replay;
    private final Buckets buckets;

    public Sparklines(Replay replay) {
        this.replay = replay;
        long steps = replay.plan().steps();
        buckets = new Buckets(2, Buckets.width(steps, (long) BUCKETS_A_BAR * Sparkline.WIDTH));
    }

    @Override
    public void stepped(Forecast forecast) {
        buckets.row((double) forecast.steps());
        buckets.put(ACTUAL, forecast.lastStep().values()[0]);
        buckets.put(ERROR, Math.abs(replay.scoreboard().lastErrors()[0]));
    }

    public String text() {
        return "Actual  " + line(ACTUAL) + "\nError   " + line(ERROR);
    }

    private String line(int column) {
        return Sparkline.of(Arrays.stream(buckets.means(column)).boxed().toList());
    }
}
