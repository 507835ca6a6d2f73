package limbic.firmware.learn.soft;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/** Long work in short slices, so that no one step has to do all of it. */
final class Job {
    /**
     * Slices of one kind.
     *
     * @param slices how many, which is asked when their turn comes
     * @param slice does the one with this number, and returns about how many multiplications that took
     */
    record Stage(IntSupplier slices, IntUnaryOperator slice) {
        static Stage once(int cost, Runnable work) {
            return new Stage(() -> 1, only -> {
                work.run();
                return cost;
            });
        }

        Stage onlyIf(BooleanSupplier needed) {
            return new Stage(() -> needed.getAsBoolean() ? slices.getAsInt() : 0, slice);
        }
    }

    private final Stage[] stages;
    private int stage;
    private int slice;
    private int slices;

    Job(List<Stage> stages) {
        this.stages = stages.toArray(Stage[]::new);
        stop();
    }

    void start() {
        enter(0);
    }

    void stop() {
        stage = stages.length;
    }

    boolean isRunning() {
        return stage < stages.length;
    }

    /** Goes on until it is done, or has used up the budget. */
    void work(long budget) {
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
