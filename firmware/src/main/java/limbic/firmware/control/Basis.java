package limbic.firmware.control;

/** What a plan rests on. Without all that it needs, it falls back to yesterday's hours or the latest start. */
public enum Basis {
    FORECAST(""),
    NO_DATE("the date is not known"),
    NO_METER("the meter gives no reading"),
    NO_PRICES("there are no prices"),
    NO_FORECAST("there is no forecast yet");

    private final String lack;

    Basis(String lack) {
        this.lack = lack;
    }

    /** As a clause, or empty. */
    public String lack() {
        return lack;
    }
}
