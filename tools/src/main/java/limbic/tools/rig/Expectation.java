package limbic.tools.rig;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import limbic.firmware.text.Durations;

/**
 * That a subject becomes or stays on or off, between two times.
 *
 * @param neverBefore whether it must also not become so any earlier
 */
record Expectation(Subject subject, boolean becomes, boolean on, long fromMillis, long toMillis, boolean neverBefore) {
    /** Says what happened instead, if it was not met. */
    Optional<String> failure(Timeline timeline) {
        List<Timeline.Change> changes = timeline.of(subject);
        String word = subject.kind().word(on);
        String claim = subject + (becomes ? " should become " : " should stay ") + word + " between "
                + Durations.format(fromMillis) + " and " + Durations.format(toMillis);
        if (!becomes) {
            long settled = changes.stream()
                    .filter(change -> change.atMillis() <= fromMillis)
                    .count();
            return changes.stream()
                    .skip(settled - 1)
                    .filter(change -> change.on() != on && change.atMillis() <= toMillis)
                    .findFirst()
                    .map(change -> claim + ", but was " + subject.kind().word(!on) + " at "
                            + Durations.format(Math.max(fromMillis, change.atMillis())));
        }
        OptionalLong first = changes.stream()
                .skip(1)
                .filter(change -> change.on() == on && (neverBefore || change.atMillis() >= fromMillis))
                .mapToLong(Timeline.Change::atMillis)
                .findFirst();
        if (first.isEmpty()) {
            return Optional.of(claim + ", but did not");
        }
        long at = first.getAsLong();
        return at >= fromMillis && at <= toMillis
                ? Optional.empty()
                : Optional.of(claim + ", but did so at " + Durations.format(at));
    }
}
