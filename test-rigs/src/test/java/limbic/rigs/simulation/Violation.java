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

    /** {@code word} is the state or the condition that it should show. */
    static Violation ofAlarm(String name, String word, String message) {
        return new Violation("alarm " + name + " " + message, "alarm = '" + name + "', shows = '" + word + "'");
    }
}
