package limbic.firmware.api;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.learn.State;
import limbic.firmware.loop.Firmware;
import limbic.firmware.state.Part;
import limbic.firmware.state.Persistent;

/** Gives a running learner the state of a copy that was taught beside the loop. */
public final class Handover {
    private Handover() {}

    /**
     * The loop only copies the state, between two cycles, and only if that is still {@code worthwhile}.
     *
     * @param taught part for part, of the same kinds as the {@code live} ones
     */
    public static boolean run(Firmware firmware, List<Part> taught, List<Part> live, BooleanSupplier worthwhile)
            throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) taught.stream()
                .mapToLong(part -> part.bytes(part.owner().revision()))
                .sum());
        exchange(owners(taught), State.savingTo(bytes));
        bytes.flip();
        // This links every call, so that the loop is not the first to make them.
        exchange(owners(taught), State.restoringFrom(bytes.duplicate()));
        State state = State.restoringFrom(bytes);
        Persistent[] owners = owners(live);
        Runnable adopt = () -> {
            if (worthwhile.getAsBoolean()) {
                exchange(owners, state);
            }
        };
        if (!firmware.executor().run(adopt)) {
            throw new IOException("the loop did not take what was learned");
        }
        Optional.ofNullable(firmware.checkpoints())
                .ifPresent(files -> files.learned().request());
        return !bytes.hasRemaining();
    }

    /** Where both have learned all that they need, the one that has seen more is the better. */
    public static boolean run(Firmware firmware, Forecast taught, Forecast live) throws IOException {
        float progress = OfflineForecast.progress(taught);
        return run(firmware, List.of(new Part("", taught)), List.of(new Part("", live)), () -> {
            float known = OfflineForecast.progress(live);
            return progress > known || (progress == known && taught.steps() > live.steps());
        });
    }

    private static Persistent[] owners(List<Part> parts) {
        return parts.stream().map(Part::owner).toArray(Persistent[]::new);
    }

    private static void exchange(Persistent[] owners, State state) {
        for (Persistent owner : owners) {
            owner.exchange(state, owner.revision());
        }
    }
}
