package limbic.rigs.simulation;

/** An alarm's states, as the manual's table gives them. */
final class AlarmModel {
    private final BoardModel board;
    private final int place;
    private Setup setup;
    private Setup.Alarm alarm;
    private ConditionModel condition;
    private String state = "normal";
    private String verdict;
    private boolean stands;
    private boolean undecided;
    private final DelayModel onDelay;
    private final DelayModel offDelay;
    private final SaveModel saves;
    private FurtherFaultModel furtherFault;
    private long acknowledged;
    private long trulyPassed;

    /** Whether it stands only for something that was over by the last sample. */
    private boolean passed;

    private long shelfEnd;

    /** Across a start without the right date, a shelf only ends no later than it would have. */
    private boolean shelfMayEndSooner;

    /** The last stop, until the first cycle has read the date. The clock may yet jump before it does. */
    private long datedStop = -1;

    AlarmModel(BoardModel board, int place) {
        this.board = board;
        this.place = place;
        onDelay = new DelayModel(board);
        offDelay = new DelayModel(board);
        saves = new SaveModel(board);
    }

    void cutPower(long savedUntil) {
        condition.cutPower(savedUntil);
        onDelay.cutPower(savedUntil);
        offDelay.cutPower(savedUntil);
    }

    /** The firmware last ran at {@code stopped}. */
    void start(Sight sight, long stopped, boolean cut) {
        if (!board.setup.equals(setup)) {
            onDelay.mayReset();
            offDelay.mayReset();
        }
        setup = board.setup;
        alarm = setup.alarms().get(place);
        condition = new ConditionModel(board, place, condition, stopped);
        furtherFault = new FurtherFaultModel(board);
        verdict = "waiting";
        undecided = true;
        passed = false;
        trulyPassed = -1;
        saves.refill();
        if (cut && !saves.isSaved(stopped)) {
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
        if (passed) {
            stands = false;
            enter(next(board.lastCycle));
        }
        verdict = condition.check(sight, stands, sensor);
        boolean stood = stands;
        stands &= !verdict.equals("learning");
        stands |= condition.isMetOnlyBetweenSamples();
        passed = condition.isOverAlready() && alarm.offDelay() == 0;
        if (board.setup.sensors().get(alarm.trigger().sensor()).hasExcursions()
                && !alarm.trigger().isCrossedByAll(sensor.unseen())) {
            onDelay.mayReset();
        }
        applyDelays(sight);
        if (stands != stood && state.equals("shelved")) {
            saves.changeQuietly();
        }
        enter(next(board.now));
        followAFurtherFault(sight);
        checkShortClosings(sight, sensor, stood);
        boolean holds = verdict.equals("blind") && !alarm.onFault().equals("off");
        undecided &=
                !stands && !state.equals("shelved") && (holds || verdict.equals("waiting") || verdict.equals("met"));
        checkAgainstTheTruth(sight, sensor);
    }

    private void applyDelays(Sight sight) {
        if (stands || verdict.equals("clear") || condition.isInterrupted(sight)) {
            onDelay.reset();
        }
        if (!stands || verdict.equals("met")) {
            offDelay.reset();
        }
        DelayModel running = stands ? offDelay : onDelay;
        if (verdict.equals(stands ? "clear" : "met")
                && running.hold(stands ? alarm.offDelay() : alarm.onDelay(), sight.stands(place) != stands)) {
            stands = !stands;
            running.reset();
        }
    }

    /** Whether an anomaly is a further one is for the detector to say. */
    private void followAFurtherFault(Sight sight) {
        String type = alarm.trigger().type();
        boolean due = type.equals("sensor-fault") && furtherFault.isDue(sight, acknowledged, alarm.onDelay());
        boolean may = (type.equals("anomaly") || type.equals("sensor-fault")) && verdict.equals("met");
        if (state.equals("acknowledged") && (due || (may && sight.state(place).equals("unacknowledged")))) {
            enter("unacknowledged");
        }
    }

    private void checkShortClosings(Sight sight, SensorModel sensor, boolean stood) {
        Setup.Trigger trigger = alarm.trigger();
        boolean seen = stood || sight.stands(place);
        if (trigger.type().equals("limit") && alarm.onDelay() == 0 && sensor.hasClosedAbove(trigger.above()) && !seen) {
            throw Violation.ofAlarm(alarm.name(), "unacknowledged", "has missed a contact that closed");
        }
    }

    private void checkAgainstTheTruth(Sight sight, SensorModel sensor) {
        Setup.Trigger trigger = alarm.trigger();
        if (!trigger.type().equals("limit") || !sight.health(trigger.sensor()).equals("ok")) {
            return;
        }
        boolean beyond =
                sensor.allowed().least() > trigger.above() || sensor.allowed().most() < trigger.below();
        trulyPassed = !beyond ? -1 : trulyPassed < 0 ? 0 : trulyPassed + board.cycle();
        if (trulyPassed >= alarm.onDelay() && !sight.stands(place)) {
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
        if (!next.equals(state)) {
            saves.change();
        }
        state = next;
    }

    void acknowledge() {
        if (!state.equals("shelved")) {
            stands &= !verdict.equals("unconfirmed");
            acknowledged = board.now;
            if (!state.equals(stands ? "acknowledged" : "normal")) {
                saves.refill();
            }
            enter(stands ? "acknowledged" : "normal");
        }
    }

    void shelve(long at, long time) {
        if (time > 0 || state.equals("shelved")) {
            saves.refill();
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
