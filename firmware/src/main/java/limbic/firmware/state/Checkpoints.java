package limbic.firmware.state;

import java.util.List;
import java.util.function.IntToLongFunction;
import limbic.firmware.text.Durations;
import limbic.hal.MonotonicClock;
import org.jspecify.annotations.Nullable;

/** A firmware's two state files. Each is saved by itself, so that a latch never waits behind what was learned. */
public record Checkpoints(Checkpoint alarms, Checkpoint learned) {
    private static final long SHORTEST_ALARMS_MILLIS = 5 * Durations.SECOND;
    private static final long SHORTEST_LEARNED_MILLIS = 10 * Durations.MINUTE;

    /** {@code usualMillis} gives the time between two saves of so many bytes of learning. */
    public static Checkpoints of(SavedState state, IntToLongFunction usualMillis, MonotonicClock clock) {
        Checkpoint alarms = new Checkpoint(
                state.alarms(),
                () -> {
                    if (state.alarmsRetire()) {
                        state.retire();
                    }
                },
                new SaveSchedule(Durations.MINUTE, SHORTEST_ALARMS_MILLIS, clock.nanos()),
                clock);
        // The first save shows at once whether the disk works.
        alarms.request();
        StateFile file = state.learned();
        SaveSchedule schedule =
                new SaveSchedule(usualMillis.applyAsLong(file.bytes()), SHORTEST_LEARNED_MILLIS, clock.nanos());
        return new Checkpoints(alarms, new Checkpoint(file, state::retire, schedule, clock));
    }

    public List<Checkpoint> both() {
        return List.of(alarms, learned);
    }

    /** Why the state is not being saved, or null. */
    public @Nullable String trouble() {
        String first = alarms.trouble();
        return first != null ? first : learned.trouble();
    }
}
