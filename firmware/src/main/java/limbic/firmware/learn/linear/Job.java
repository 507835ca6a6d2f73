package limbic.firmware.learn.linear;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/** Long work in short slices, so that no one step has to do all of it. */
public final class Job {
    /**
     * Slices of one kind.
     *
     * @param slices how many, which is asked when their turn comes
     * @param slice does the one with this number, and returns about how many multiplications that took
     */
    public record Stage(IntSupplier slices, IntUnaryOperator slice) {
        public static Stage once(int cost, Runnable work) {
            return new Stage(() -> 1, only -> {
                work.run();
                return cost;
            });
        }

        public Stage onlyIf(BooleanSupplier needed) {
            return new Stage(() -> needed.getAsBoolean() ? slices.getAsInt() : 0, slice);
        }
    }

    private final Stage[] stages;
    private int stage;
    private int slice;
    private int slices;

    public Job(List<Stage> stages) {
        this.stages = stages.toArray(Stage[]::new);
        stop();
    }

    public void start() {
        enter(0);
    }

    public void stop() {
        stage = stages.length;
    }

    public boolean isRunning() {
        return stage < stages.length;
    }

    /** Goes on until it is done, or has used up the budget. */
    public void work(long budget) {
        for (long spent = 0; isRunning() && spent < budget; ) {
            if (slice < slices) {
                spent += stages[stage].slice().applyAsInt(slice++);
            } else {
                enter(stage + 1);
            }
        }
    }

    private void enter(int next) {
        stage = next;
        slice = 0;
        slices = isRunning() ? stages[stage].slices().getAsInt() : 0;
    }
}
