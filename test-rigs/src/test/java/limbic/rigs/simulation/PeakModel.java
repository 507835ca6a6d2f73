package limbic.rigs.simulation;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;

/** A demand alarm's peak of the month, and the cap that follows it. It lasts across restarts. */
final class PeakModel {
    private final BoardModel board;
    private final int place;
    private YearMonth month;
    private double reached;
    private long rose;

    /** A peak that has stood for long enough to be on the disk. */
    private double saved;

    PeakModel(BoardModel board, int place) {
        this.board = board;
        this.place = place;
    }

    void cutPower() {
        reached = saved;
    }

    /** Returns the cap in force. */
    double check(Sight sight, DemandModel demand) {
        Setup.Alarm alarm = board.setup.alarms().get(place);
        double peak = sight.monthPeak(place);
        double cap = alarm.trigger().above();
        if (board.isDated()) {
            YearMonth present =
                    YearMonth.from(Instant.ofEpochMilli(board.wall()).atOffset(ZoneOffset.UTC));
            if (!present.equals(month)) {
                month = present;
                reached = 0;
                saved = 0;
            }
            saved = board.now - rose > board.unsavedMillis() ? reached : saved;
            if (!(peak >= Math.max(reached, demand.leastMean()) && peak <= demand.mostMean())) {
                throw Violation.ofAlarm(alarm.name(), "clear", "gives the month's peak as " + peak);
            }
            rose = peak > reached ? board.now : rose;
            reached = peak;
            cap = Math.max(cap, Math.min(peak, alarm.trigger().guard().followUpTo()));
        }
        if (sight.cap(place) != cap || board.isDated() == Double.isNaN(peak)) {
            throw Violation.ofAlarm(alarm.name(), "clear", "has a cap of " + sight.cap(place) + ", not " + cap);
        }
        return cap;
    }
}
