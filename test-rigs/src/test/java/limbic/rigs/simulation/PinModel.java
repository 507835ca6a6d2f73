package limbic.rigs.simulation;

import java.util.List;

/** An output's level, and the reason that {@code status} gives for it. */
final class PinModel {
    private static final long BLINK = 500;

    /** After a power cut, the safe state may be held so much longer. */
    private static final long UNSAVED = 60_000;

    private final BoardModel board;
    private final int place;
    private final Setup.Output output;
    private final LeastTime safe;
    private final LeastTime other;
    private String asked;
    private boolean blinks;
    private boolean on;
    private boolean cycled;
    private boolean wasHigh;
    private boolean wasBlinking;
    private long steadySince;

    private final SaveModel saves;

    PinModel(BoardModel board, int place) {
        this.board = board;
        this.place = place;
        saves = new SaveModel(board);
        output = board.setup.outputs().get(place);
        on = output.safeOn();
        safe = new LeastTime(board, output.least(on));
        other = new LeastTime(board, output.least(!on));
    }

    /** A stop is a switching like any other. */
    void start(long stopped, boolean cut) {
        boolean saved = !cut || saves.isSaved(stopped);
        saves.refill();
        if (on != output.safeOn()) {
            safe.begin(stopped, cut ? UNSAVED + board.setup.period() : 0);
        }
        if (cut) {
            other.mayReturn(stopped - UNSAVED);
        }
        if (board.now > 0) {
            safe.restore(stopped, saved);
            other.restore(stopped, saved);
        }
        on = output.safeOn();
        cycled = false;
        wasBlinking = false;
    }

    /** After any alarm may have changed. */
    void follow(List<AlarmModel> alarms) {
        boolean raised = false;
        boolean fault = false;
        boolean shed = false;
        boolean starting = false;
        blinks = false;
        for (AlarmModel alarm : alarms) {
            if (alarm.drives(place)) {
                raised |= alarm.isRaised();
                blinks |= alarm.blinks();
            }
            if (alarm.switches(place)) {
                fault |= alarm.switchesOnForAFault();
                shed |= alarm.sheds(place);
                starting |= alarm.isUndecided() && output.safeOn();
            }
        }
        asked = raised ? "alarm" : shed ? "shed" : fault ? "sensor-fault" : starting ? "starting" : "none";
        if (board.lastCycle < 0) {
            asked = output.safeOn() ? "starting" : "none";
            blinks = false;
        }
    }

    void checkLevel(Sight sight) {
        boolean high = sight.isHigh(place);
        boolean seemsOn = high == output.activeHigh();
        if (!cycled && board.lastCycle >= 0) {
            cycled = true;
            resume(seemsOn);
        }
        switchIfDue(seemsOn);
        steadySince = high != wasHigh || !wasBlinking ? board.now : steadySince;
        wasHigh = high;
        wasBlinking = blinks;
        if (blinks ? board.now - steadySince > BLINK : seemsOn != on) {
            throw violation(
                    high ? "stays = 'low'" : "stays = 'high'",
                    "is " + (high ? "high" : "low") + ", and asked for by: " + asked);
        }
    }

    private void switchIfDue(boolean seemsOn) {
        boolean hasLeastTimes = output.minOn() + output.minOff() > 0;
        boolean must = !hasLeastTimes || (cycled && hold().isOver());
        if (isWanted() != on && (must || (hold().mayBeOver() && seemsOn != on))) {
            hold().end();
            on = !on;
            hold().begin(board.now, 0);
            saves.change();
        }
    }

    /** The rest of a least time that a stop cut short is taken up, unless the safe state's own still runs. */
    private void resume(boolean seemsOn) {
        if (on != output.safeOn()) {
            return;
        }
        safe.readTheDate();
        other.readTheDate();
        if (safe.isOver() && !other.mayBeOver()) {
            on = !on;
        } else if (safe.mayBeOver() && !other.isOver() && seemsOn != on) {
            on = !on;
            other.mayBegin();
        } else {
            other.drop();
        }
        saves.change();
    }

    private LeastTime hold() {
        return on == output.safeOn() ? safe : other;
    }

    void checkReason(Sight sight) {
        String reason = isWanted() == on ? asked : on ? "min-on" : "min-off";
        if (!reason.equals(sight.reason(place))) {
            throw violation("shows = '" + reason + "'", "gives the reason " + sight.reason(place) + ", not " + reason);
        }
    }

    private boolean isWanted() {
        return !asked.equals("none");
    }

    private Violation violation(String expected, String message) {
        return new Violation("pin " + output.pin() + " " + message, "pin = " + output.pin() + ", " + expected);
    }
}
