package limbic.tools.report;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.plot.Plot;

/** Stretches of the x axis, as long as they were. Where there are too many, the nearest are joined. */
final class Spans {
    private static final int MOST = 4000;

    private List<Plot.Span> spans = new ArrayList<>();
    private double joinedGap;

    /** In order, and in epoch milliseconds. */
    void add(long fromMillis, long untilMillis) {
        join(new Plot.Span(fromMillis / 1000.0, untilMillis / 1000.0));
        while (spans.size() > MOST) {
            List<Plot.Span> all = spans;
            joinedGap =
                    Math.max(2 * joinedGap, (untilMillis / 1000.0 - all.get(0).from()) / MOST);
            spans = new ArrayList<>();
            all.forEach(this::join);
        }
    }

    private void join(Plot.Span span) {
        int last = spans.size() - 1;
        if (last >= 0 && span.from() - spans.get(last).to() <= joinedGap) {
            spans.set(last, new Plot.Span(spans.get(last).from(), span.to()));
        } else {
            spans.add(span);
        }
    }

    List<Plot.Span> list() {
        return spans;
    }
}
