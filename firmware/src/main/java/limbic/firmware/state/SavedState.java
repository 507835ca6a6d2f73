package limbic.firmware.state;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;

/** A pipeline's two files in the state folder. A disk that cannot be written to does not keep them from being read. */
public final class SavedState {
    /**
     * What a start found.
     *
     * @param restored how many of the {@code learners} have their state, those that were {@code revived} included
     * @param revived how many had been retired by an earlier edit
     * @param retired how many learners' sections nothing owns any more
     */
    public record Restored(int learners, int restored, int revived, int retired) {}

    private final List<Part> learners;
    private final List<Part> runningParts;
    private final Generations learnedFile;
    private final Generations alarmsFile;
    private final Retired retired;
    private final Map<String, StoredSection> unowned = new LinkedHashMap<>();
    private final Set<String> storedKeys = new HashSet<>();
    private final Set<Persistent> experienced = new HashSet<>();
    private volatile boolean retiring;
    private boolean alarmsRetire;
    private Map<String, String> renamedAlarms = Map.of();

    /** The {@code learners} are large and change slowly. The {@code runningParts} are small and change quickly. */
    public SavedState(Disk disk, List<Part> learners, List<Part> runningParts) {
        this.learners = learners;
        this.runningParts = runningParts;
        learnedFile = new Generations(disk, "state");
        alarmsFile = new Generations(disk, "alarms");
        retired = new Retired(disk);
    }

    public Restored restore(Consumer<String> warnings) {

        Map<String, StoredSection> found = alarmsFile.load(warnings);
        Renames renames = new Renames(runningParts, found.keySet());
        renamedAlarms = renames.names();
        Map<String, StoredSection> running = renames.apply(found);
        Set<String> used = StateImage.restore(runningParts, running);

        runningParts.stream()
                .filter(renames::isDoubtful)
                .forEach(part -> part.owner().doubt());
        Map<String, StoredSection> stored = renames.apply(learnedFile.load(warnings));

        Set<String> restored = StateImage.restore(learners, stored);
        int unownedLearners = stored.size() - restored.size();
        used.addAll(restored);

        running.keySet().removeIf(key -> !isKeptForAnUndo(key));
        alarmsRetire = !used.containsAll(running.keySet());
        stored.putAll(running);
        storedKeys.addAll(stored.keySet());
        unowned.putAll(stored);
        unowned.keySet().removeAll(used);
        retiring = true;
        int revived = 0;
        try {
            Set<String> back = retired.revive(learners, used, warnings);
            revived = back.size();
            used.addAll(back);
            retired.revive(runningParts, used, warnings);
            retire();
            // The alarms' file is about to forget the old names, by which alone the other can be read.
            if (!renames.isEmpty()) {
                learned().write();
            }
        } catch (IOException e) {
            warnings.accept(InputException.of("tidy up beside", Path.of(learnedFile.path()), e)
                    .getMessage());
        }
        learners.stream().filter(part -> used.contains(part.key())).forEach(part -> experienced.add(part.whole()));
        int all = wholes(learners.stream());
        int kept = wholes(learners.stream().filter(part -> restored.contains(part.key())));
        return new Restored(all, Math.min(all, kept + revived), Math.min(revived, all - kept), unownedLearners);
    }

    /** As {@link #restore} found them: from each former name to the present one. */
    public Map<String, String> renamedAlarms() {
        return renamedAlarms;
    }

    /** Whether {@link #restore} found nothing of the learner that this is a part of. */
    public boolean isNew(Part part) {
        return !experienced.contains(part.whole());
    }

    private static int wholes(Stream<Part> parts) {
        return (int) parts.map(Part::whole).distinct().count();
    }

    /** Of the running parts, a tariff's figures are. A state that has gone unwatched must not switch a pin. */
    private static boolean isKeptForAnUndo(String key) {
        return Stream.of("demand\t", "peaks\t", "reserve\t", "costs\t").anyMatch(key::startsWith);
    }

    /** Sets aside what nothing owns any more. Until that has worked, the file that holds it must not be replaced. */
    synchronized void retire() throws IOException {
        if (retiring) {
            retired.update(unowned, storedKeys);
            unowned.clear();
            retiring = false;
        }
    }

    /** Whether the alarms' file holds any of that. */
    boolean alarmsRetire() {
        return alarmsRetire && retiring;
    }

    public StateFile learned() {
        return new StateFile(learnedFile, learners);
    }

    public StateFile alarms() {
        return new StateFile(alarmsFile, runningParts);
    }
}
