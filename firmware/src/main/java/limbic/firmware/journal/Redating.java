package limbic.firmware.journal;

import java.util.function.Predicate;

/** Passes records on from the newest back. Those from before a board knew the date move as its clock then did. */
final class Redating implements Predicate<Entry> {
    private final Predicate<Entry> visitor;
    private long shiftMillis;
    private boolean dateCame;

    Redating(Predicate<Entry> visitor) {
        this.visitor = visitor;
    }

    @Override
    public boolean test(Entry entry) {
        Entry right = entry.dated() ? entry : entry.redated(shiftMillis, dateCame);
        if (entry.dated()) {
            shiftMillis = 0;
            dateCame = true;
        }
        if (entry.kind().equals(Entry.CLOCK_JUMP)) {
            shiftMillis += (long) entry.value();
        } else if (entry.kind().equals(Entry.START)) {
            shiftMillis = 0;
            dateCame = false;
        }
        return visitor.test(right);
    }
}
