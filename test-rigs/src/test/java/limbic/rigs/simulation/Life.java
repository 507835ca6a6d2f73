package limbic.rigs.simulation;

import java.util.List;

/**
 * What happens to a board. Times are milliseconds from the start.
 *
 * @param setups the first, and then the edited ones
 * @param truths one for each sensor that is not a sum
 * @param events in order of time
 */
record Life(long seed, long duration, List<Setup> setups, List<Truth> truths, List<Event> events) {
    /** 2026-01-05T00:00:00Z, at which scenarios start. */
    static final long START = 1_767_571_200_000L;

    static final long FOR_EVER = Long.MAX_VALUE;

    /**
     * An event of a scenario.
     *
     * @param subject the place of its sensor, alarm or setup; or -1
     * @param amount the time that it jumps by or shelves for
     */
    record Event(long at, long until, String what, int subject, long amount, String keys) {
        boolean is(String kind) {
            return what.equals(kind);
        }

        boolean overlaps(long from, long to) {
            return at <= to && (until == FOR_EVER ? at : until) >= from;
        }
    }

    /** As a scenario that ends at a time, with the keys of one expectation. */
    String toml(long end, String expectation) {
        StringBuilder text = new StringBuilder("config = 'setup-0.toml'\nduration = '" + end + "ms'\n");
        text.append("seed = ").append(seed).append('\n');
        for (int s = 0; s < truths.size(); s++) {
            text.append("signals.s" + s + " = " + truths.get(s).first() + "\n");
        }
        text.append("event = [\n");
        for (Event event : events) {
            if (event.at() <= end) {
                text.append("  { at = '" + event.at() + "ms', do = '" + event.what() + "'" + event.keys());
                text.append(event.until() == FOR_EVER ? "" : ", until = '" + Math.min(end, event.until()) + "ms'")
                        .append(" },\n");
            }
        }
        return text + "]\nexpect = [{ " + expectation + " }]\n";
    }
}
