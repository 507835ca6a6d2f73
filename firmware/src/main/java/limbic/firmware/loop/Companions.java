package limbic.firmware.loop;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** What the services beside a loop make known to each other. They join before it starts, and it never calls them. */
public final class Companions {
    private final Map<String, Supplier<Optional<String>>> troubles = new LinkedHashMap<>();
    private LongFunction<Optional<String>> journal = event -> Optional.empty();

    /** {@code trouble} says, to any thread, why that service fails at present. */
    public void join(String name, Supplier<Optional<String>> trouble) {
        troubles.put(name, trouble);
    }

    /** By each one's name. */
    public Map<String, Optional<String>> troubles() {
        Map<String, Optional<String>> now = new LinkedHashMap<>();
        troubles.forEach((name, trouble) -> now.put(name, trouble.get()));
        return now;
    }

    /** For the one that does what {@link #awaitJournal} says. */
    public void keepJournal(LongFunction<Optional<String>> waiting) {
        journal = waiting;
    }

    /** Waits until the events up to this number are on the disk, or else says why they are not. */
    public Optional<String> awaitJournal(long event) {
        return journal.apply(event);
    }
}
