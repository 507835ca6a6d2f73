package limbic.rigs.simulation;

/** The firmware did what the manual does not allow. */
final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The keys of a scenario's expectation that says what it should have done. */
    final String expectation;

    Violation(String message, String expectation) {
        super(message);
        this.expectation = expectation;
    }

    static Violation ofAlarm(String name, boolean raised, String message) {
        return new Violation(
                "alarm " + name + " " + message,
                "alarm = '" + name + "', stays = '" + (raised ? "raised" : "clear") + "'");
    }
}
