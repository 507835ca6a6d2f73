package limbic.rigs.simulation;

import java.util.Map;
import java.util.TreeMap;

/** What a sensor read a rate alarm's window ago. Failed samples and restarts leave gaps in it, and erase nothing. */
final class WindowModel {
    /** A power cut may have taken one that is not {@code kept}. */
    private record Sample(double value, boolean kept) {}

    private final BoardModel board;
    private final long window;

    /** The window is known to a thirty-second of itself. */
    private final long grain;

    private final TreeMap<Long, Sample> samples = new TreeMap<>();
    private boolean hasUnknownPast;

    WindowModel(BoardModel board, long window) {
        this.board = board;
        this.window = window;
        grain = window / 32 + 1;
    }

    void add(double value) {
        samples.put(board.now, new Sample(value, true));
    }

    void cutPower(long savedUntil) {
        samples.tailMap(savedUntil).replaceAll((at, sample) -> new Sample(sample.value(), false));
    }

    /** What a start with a wrong date, or an edit, does to the window has tests of its own. */
    void doubtThePast() {
        samples.clear();
        hasUnknownPast = true;
    }

    /** The last sample that it certainly has from the window's start or before, or null. */
    private Long anchor() {
        Long at = samples.floorKey(board.now - window);
        while (at != null && !samples.get(at).kept()) {
            at = samples.lowerKey(at);
        }
        return at;
    }

    boolean isWhole() {
        return anchor() != null;
    }

    boolean mayBeWhole() {
        return hasUnknownPast || samples.firstKey() <= board.now - window;
    }

    /** After this cycle's sample: it lies between the samples on both sides of the window's start. */
    Bounds base() {
        Long anchor = anchor();
        if (hasUnknownPast && (anchor == null || anchor - grain < samples.firstKey())) {
            return Bounds.ANY;
        }
        Bounds base = Bounds.NONE;
        long from = anchor == null ? samples.firstKey() : anchor - grain;
        long until = mayBeWhole() ? board.now - window + grain : from;
        for (Map.Entry<Long, Sample> sample : samples.tailMap(from).entrySet()) {
            base = base.with(sample.getValue().value());
            if (sample.getKey() >= until && sample.getValue().kept()) {
                break;
            }
        }
        return base;
    }
}
