package limbic.firmware.loop;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import limbic.firmware.config.Config;
import limbic.firmware.persist.Part;
import limbic.firmware.store.Disk;
import limbic.firmware.store.Generations;
import limbic.firmware.store.Retired;
import limbic.firmware.store.StateFile;
import limbic.firmware.store.StateImage;
import limbic.firmware.store.StoredSection;

/** A pipeline's two files in the state folder. */
public record SavedState(Disk disk, Config config, Pipeline pipeline) {
    /**
     * What a start found.
     *
     * @param restored how many of the {@code learners} have their state, those that were {@code revived} included
     * @param revived how many had been retired by an earlier edit
     * @param retired how many learners' sections nothing owns any more
     */
    public record Restored(int learners, int restored, int revived, int retired) {}

    /** {@code nowMillis} is what the wall clock says, right or not. */
    public Restored restore(long nowMillis, Consumer<String> warnings) throws IOException {
        Map<String, StoredSection> running = new Generations(disk, "alarms").load(warnings);
        List<Part> runningParts = StateParts.alarms(config, pipeline);
        Set<String> used = StateImage.restore(runningParts, running);
        Map<String, StoredSection> stored = new LinkedHashMap<>(new Generations(disk, "state").load(warnings));
        List<Part> learners = StateParts.learned(config, pipeline);
        Set<String> restored = StateImage.restore(learners, stored);
        int unownedLearners = stored.size() - restored.size();
        used.addAll(restored);

        boolean dated = config.board().dated() && CycleClock.isPlausible(nowMillis);
        Retired retired = new Retired(disk, dated ? OptionalLong.of(nowMillis) : OptionalLong.empty());
        int revived = retired.revive(learners, used, warnings);
        retired.revive(runningParts, used, warnings);
        running.keySet().stream().filter(StateParts::isKeptForAnUndo).forEach(key -> stored.put(key, running.get(key)));
        Map<String, StoredSection> unowned = new LinkedHashMap<>(stored);
        unowned.keySet().removeAll(used);
        retired.update(unowned, stored.keySet());
        return new Restored(learners.size(), restored.size() + revived, revived, unownedLearners);
    }

    public StateFile learned() {
        return new StateFile(new Generations(disk, "state"), StateParts.learned(config, pipeline));
    }

    public StateFile alarms() {
        return new StateFile(new Generations(disk, "alarms"), StateParts.alarms(config, pipeline));
    }
}
