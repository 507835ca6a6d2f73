package limbic.rigs.simulation;

import java.util.List;

/** An output from one start on: its level, and the reason that {@code status} gives for it. */
final class PinModel {
    private static final long BLINK = 500;

    private final int place;
    private final Setup.Output output;
    private String asked;
    private boolean blinks;
    private boolean on;
    private long heldUntil;
    private boolean wasHigh;
    private boolean wasBlinking;
    private long steadySince;

    PinModel(int place, Setup.Output output) {
        this.place = place;
        this.output = output;
        on = output.safeOn();
    }

    /** After any alarm may have changed. */
    void follow(List<AlarmModel> alarms) {
        boolean raised = false;
        boolean fault = false;
        boolean starting = false;
        blinks = false;
        for (AlarmModel alarm : alarms) {
            if (alarm.drives(place)) {
                raised |= alarm.isRaised();
                fault |= alarm.switchesOnForAFault();
                starting |= alarm.isUndecided() && output.safeOn();
                blinks |= alarm.blinks();
            }
        }
        asked = raised ? "alarm" : fault ? "sensor-fault" : starting ? "starting" : "none";
    }

    void checkLevel(Sight sight, long now) {
        if (isWanted() != on && now >= heldUntil) {
            on = !on;
            heldUntil = now + (on ? output.minOn() : output.minOff());
        }
        boolean high = sight.isHigh(place);
        steadySince = high != wasHigh || !wasBlinking ? now : steadySince;
        wasHigh = high;
        wasBlinking = blinks;
        if (blinks ? now - steadySince > BLINK : high != (on == output.activeHigh())) {
            throw violation(
                    high ? "stays = 'low'" : "stays = 'high'",
                    "is " + (high ? "high" : "low") + ", and asked for by: " + asked);
        }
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
