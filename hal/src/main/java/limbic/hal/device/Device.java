package limbic.hal.device;

import limbic.hal.Port;
import org.jspecify.annotations.Nullable;

/** A source of readings on numbered channels. Only the loop thread calls it, and no call waits or allocates. */
public interface Device extends Port {
    /** What {@link #poll} returns when it needs no turn before the next cycle. */
    long AT_NEXT_CYCLE = Long.MAX_VALUE;

    /** It needs no turn before the next cycle, but takes any that there is. */
    long AT_ANY_TURN = AT_NEXT_CYCLE - 1;

    /**
     * Does whatever is due. Called just before every cycle, at the time that it last returned, and at other times too.
     *
     * @param cycleNanos when the readings are next taken
     * @return when it wants its next turn
     */
    long poll(long nowNanos, long cycleNanos);

    /** The channel's newest reading since the last call, or NaN if there is none. */
    double take(int channel);

    /** After {@link #take}: adds what the channel read before that reading, so that a short event is not lost. */
    default void takeExcursions(int channel, Excursions into) {}

    /** Where {@link #take} repeats a reading until its sender has another: how long ago it was sent. */
    default long ageNanos(int channel) {
        return 0;
    }

    /** Whether its reading was kept from earlier, as a broker's retained one is, and so is no sign of life. */
    default boolean isKept(int channel) {
        return false;
    }

    /** For a channel that counts pulses: the monotonic time at which the newest of them began. */
    default long pulseNanos(int channel) {
        return 0;
    }

    /** Whether the bus or line is failing, which tells a broken wire from a silent sensor. */
    boolean failed(int channel);

    /**
     * Whether the sender has taken back the channel's last reading, so that it must not be held for a moment longer.
     */
    default boolean withdrawn(int channel) {
        return false;
    }

    /** Why the channel fails and what to do, where it knows. While the cause stays, it gives the same instance. */
    default @Nullable String trouble(int channel) {
        return null;
    }

    /** How many transfers failed and messages were dropped. */
    long errors();
}
