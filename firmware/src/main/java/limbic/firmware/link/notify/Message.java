package limbic.firmware.link.notify;

import java.util.Optional;
import limbic.firmware.journal.Entry;

/**
 * What a person is told.
 *
 * @param event raised, cleared, reminder, summary or test
 * @param about the newest record that it tells of
 */
record Message(String event, String title, String text, int priority, Optional<Entry> about) {}
