package limbic.firmware.anomaly.wear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import limbic.firmware.learn.linear.Job;
import limbic.firmware.learn.linear.Job.Stage;
import limbic.firmware.learn.soft.BatchFit;

/** Fits every {@link Reference} to the hours that are believed, a little in each cycle. */
final class Refit {
    /** A cycle may spend so many multiplications, times the root of its period in milliseconds. */
    private static final double WORK = 20_000;

    /** A fit is due when this share of the hours is new. */
    private static final double NEW_SHARE = 0.1;

    private static final int LEAST_HOURS = 6;
    private static final double LEAST_NOISE = 1e-3;

    /** About what a row costs to make and to add, and a system to solve. */
    private static final int ROW_COST = 100;

    private static final int ADDING_COST = 800;

    private static final int SOLVING_COST = 60_000;

    final Reference[] references;

    private final Hours hours;
    private final Column[] columns;
    private final BatchFit fit = new BatchFit(Reference.MOST_INPUTS);
    private final InputChoice choice;
    private final Job job;
    private final long budget;
    private long fittedAt;
    private double squares;
    private int rows;

    /** The first {@code judged} columns get a reference. */
    Refit(Hours hours, Column[] columns, int judged, long periodMillis) {
        this.hours = hours;
        this.columns = columns;
        choice = new InputChoice(columns);
        budget = (long) (WORK * Math.sqrt((double) periodMillis));
        references = new Reference[judged];
        List<Stage> stages = new ArrayList<>();
        stages.add(new Stage(() -> columns.length, sensor -> {
            choice.measure(sensor, hours.believed());
            return 4 * hours.believed();
        }));
        stages.add(new Stage(() -> columns.length * columns.length, this::correlate));
        for (int sensor = 0; sensor < judged; sensor++) {
            references[sensor] = new Reference(fit.newModel());
            stages.addAll(stagesOf(sensor, references[sensor]));
        }
        job = new Job(stages);
    }

    private int correlate(int pair) {
        if (pair % columns.length > pair / columns.length) {
            return 1;
        }
        choice.correlate(pair / columns.length, pair % columns.length, hours.believed());
        return 2 * hours.believed();
    }

    private List<Stage> stagesOf(int sensor, Reference reference) {
        return List.of(
                Stage.once(ROW_COST * columns.length, () -> {
                    reference.fitted = false;
                    reference.leftByLines = choice.choose(sensor, reference.inputs);
                    fit.clear();
                    rows = 0;
                    squares = 0;
                }),
                eachHour(sensor, ROW_COST, (row, value) -> {
                    fit.measure(row, value);
                    rows++;
                }),
                Stage.once(ROW_COST, fit::rescale),
                eachHour(sensor, ADDING_COST, fit::add),
                Stage.once(SOLVING_COST, () -> fit.solve(Math.max(LEAST_NOISE, reference.leftByLines), reference.model))
                        .onlyIf(() -> rows >= LEAST_HOURS),
                eachHour(sensor, ROW_COST, (row, value) -> {
                    double error = value - reference.model.estimate(row);
                    squares += error * error;
                }),
                Stage.once(1, () -> {
                    reference.error = Math.sqrt(squares / rows);
                    reference.fitted = rows >= LEAST_HOURS;
                }));
    }

    private Stage eachHour(int sensor, int cost, ObjDoubleConsumer<float[]> visit) {
        return new Stage(hours::believed, slot -> {
            float[] row = references[sensor].row(columns, slot, hours.hoursOfWeek[slot]);
            if (Reference.isWhole(row) && !Float.isNaN(columns[sensor].means[slot])) {
                visit.accept(row, columns[sensor].means[slot]);
            }
            return cost;
        });
    }

    void startIfDue() {
        if (!job.isRunning() && (double) (hours.joined() - fittedAt) > NEW_SHARE * hours.believed()) {
            fittedAt = hours.joined();
            job.start();
        }
    }

    void work() {
        job.work(budget);
    }

    boolean isRunning() {
        return job.isRunning();
    }

    void forget() {
        job.stop();
        fittedAt = 0;
        for (Reference reference : references) {
            reference.fitted = false;
        }
    }
}
