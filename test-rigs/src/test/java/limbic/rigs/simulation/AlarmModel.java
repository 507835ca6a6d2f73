package limbic.rigs.simulation;

/** An alarm's states, as the manual's table gives them. */
final class AlarmModel {
    private final BoardModel board;
    private final int place;
    private Setup.Alarm alarm;
    private ConditionModel condition;
    private String state = "normal";
    private String verdict;
    private boolean stands;
    private boolean undecided;
    private long changingSince;
    private long trulyPassedSince;
    private long shelfEnd;

    /** Across a start without the right date, a shelf only ends no later than it would have. */
    private boolean shelfMayEndSooner;

    /** The last stop, until the first cycle has read the date. The clock may yet jump before it does. */
    private long datedStop = -1;

    /** When its condition last came or went unannounced, on the shelf. */
    long hiddenChange = Long.MIN_VALUE / 2;

    /** How often it has had news to save. */
    int changes;

    AlarmModel(BoardModel board, int place) {
        this.board = board;
        this.place = place;
    }

    void cutPower() {
        condition.cutPower();
    }

    /**
     * @param stopped when the firmware last ran
     * @param saved whether its last change had certainly reached the disk
     */
    void start(Sight sight, long stopped, boolean saved) {
        alarm = board.setup.alarms().get(place);
        condition = new ConditionModel(board, place, condition);
        verdict = "waiting";
        undecided = true;
        changingSince = -1;
        trulyPassedSince = -1;
        if (!saved) {
            state = sight.state(place);
            stands = sight.stands(place);
            shelfEnd = board.now + sight.shelvedMillis(place) + 60;
            shelfMayEndSooner = true;
        } else if (shelfMayEndSooner || !board.isDated() || board.lastJump > stopped - board.unsavedMillis()) {
            doubtTheDate(stopped);
        } else {
            datedStop = stopped;
        }
    }

    private void doubtTheDate(long stopped) {
        shelfEnd += board.now - stopped + board.unsavedMillis();
        shelfMayEndSooner = true;
    }

    private void followTheShelf(Sight sight) {
        if (datedStop >= 0 && board.lastJump >= datedStop) {
            doubtTheDate(datedStop);
        }
        datedStop = -1;
        if (shelfMayEndSooner) {
            shelfEnd = Math.min(shelfEnd, board.now + sight.shelvedMillis(place));
        }
    }

    void cycle(Sight sight, SensorModel sensor) {
        followTheShelf(sight);
        verdict = condition.check(sight, stands, sensor);
        boolean stood = stands;
        stands &= !verdict.equals("learning");
        if (!verdict.equals(stands ? "clear" : "met")) {
            changingSince = -1;
        } else if (changingSince < 0) {
            changingSince = board.now;
        }
        if (changingSince >= 0 && board.now - changingSince >= (stands ? alarm.offDelay() : alarm.onDelay())) {
            stands = !stands;
            changingSince = -1;
        }
        hiddenChange = stands != stood && state.equals("shelved") ? board.now : hiddenChange;
        enter(next(board.now));
        followAFurtherFault(sight);
        boolean holds = verdict.equals("blind") && !alarm.onFault().equals("off");
        undecided &=
                !stands && !state.equals("shelved") && (holds || verdict.equals("waiting") || verdict.equals("met"));
        checkAgainstTheTruth(sight, sensor);
    }

    /** Whether a fault is a further one is for the detector to say. */
    private void followAFurtherFault(Sight sight) {
        if (alarm.trigger().type().equals("anomaly")
                && verdict.equals("met")
                && state.equals("acknowledged")
                && sight.state(place).equals("unacknowledged")) {
            enter("unacknowledged");
        }
    }

    private void checkAgainstTheTruth(Sight sight, SensorModel sensor) {
        Setup.Trigger trigger = alarm.trigger();
        boolean passed = trigger.type().equals("limit")
                && sight.health(trigger.sensor()).equals("ok")
                && (sensor.allowed().least() > trigger.above()
                        || sensor.allowed().most() < trigger.below());
        trulyPassedSince = !passed ? -1 : trulyPassedSince < 0 ? board.now : trulyPassedSince;
        if (passed && board.now - trulyPassedSince >= alarm.onDelay() && !sight.stands(place)) {
            throw Violation.ofAlarm(alarm.name(), "unacknowledged", "has missed a limit that is truly passed");
        }
    }

    private String next(long at) {
        if (state.equals("shelved") && at < shelfEnd) {
            return state;
        }
        return switch (state) {
            case "acknowledged" -> stands ? state : "normal";
            case "unacknowledged", "latched" -> stands ? "unacknowledged" : alarm.latch() ? "latched" : "returned";
            case "shelved" -> stands ? "unacknowledged" : "normal";
            default -> stands ? "unacknowledged" : state;
        };
    }

    private void enter(String next) {
        changes += next.equals(state) ? 0 : 1;
        state = next;
    }

    void acknowledge() {
        if (!state.equals("shelved")) {
            stands &= !verdict.equals("unconfirmed");
            enter(stands ? "acknowledged" : "normal");
        }
    }

    void shelve(long at, long time) {
        if (time > 0 || state.equals("shelved")) {
            changes++;
            state = "shelved";
            shelfEnd = at + time;
            shelfMayEndSooner = !board.isDated() || board.lastCycle < 0;
            enter(next(at));
        }
    }

    void check(Sight sight) {
        if (!state.equals(sight.state(place))) {
            throw Violation.ofAlarm(alarm.name(), state, "is " + sight.state(place) + ", not " + state);
        }
    }

    boolean isRaised() {
        return state.equals("unacknowledged") || state.equals("acknowledged") || state.equals("latched");
    }

    boolean drives(int output) {
        return alarm.output() == output && !state.equals("shelved");
    }

    boolean switches(int output) {
        return drives(output) || (alarm.trigger().guard().shed().contains(output) && !state.equals("shelved"));
    }

    boolean sheds(int output) {
        return condition.plansToShed(output)
                && (!verdict.equals("blind") || alarm.onFault().equals("hold"));
    }

    boolean blinks() {
        return alarm.blink() && isRaised() && !state.equals("acknowledged");
    }

    boolean switchesOnForAFault() {
        return verdict.equals("blind") && alarm.onFault().equals("on");
    }

    boolean isUndecided() {
        return undecided;
    }
}
