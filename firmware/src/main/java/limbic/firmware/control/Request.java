package limbic.firmware.control;

/**
 * What something asks of an output. Each is a constant, so asking allocates nothing.
 *
 * @param priority of several, the highest decides
 * @param reason its word in {@code status}
 * @param explanation the same as a clause, in which %s is who asks
 */
public record Request(int priority, boolean on, boolean blinks, String reason, String explanation) {
    public static final Request NONE = new Request(0, false, false, "none", "");

    static Request on(int priority, String reason, String explanation) {
        return new Request(priority, true, false, reason, explanation);
    }

    /** {@code who} is empty if no one in particular asks. */
    public String explain(String who) {
        return explanation.formatted(who.isEmpty() ? "every alarm" : who);
    }

    Request blinking() {
        return new Request(priority, on, true, reason, explanation);
    }
}
