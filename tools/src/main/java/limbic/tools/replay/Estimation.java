package limbic.tools.replay;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import limbic.firmware.estimate.Estimate;
import limbic.firmware.estimate.EstimateKey;
import limbic.firmware.estimate.EstimateModel;
import limbic.firmware.estimate.EstimateSpec;
import limbic.firmware.estimate.Estimated;
import limbic.firmware.estimate.EstimatedTarget;
import limbic.firmware.forecast.Pace;
import limbic.firmware.learn.soft.WildValues;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Words;
import limbic.tools.series.Recording;
import limbic.tools.show.ExplanationText;

/**
 * A recording's run through the firmware's estimates, a step for each row. Its first column is the target.
 *
 * <p>One estimate is given every reading. It is scored by two more, its like and a linear one, from which 5% of the
 * readings are hidden and 5% given in turn, after the first 30%.
 */
public final class Estimation {
    private static final int PARTS = 20;
    private static final int FIRST_HIDDEN_PART = 6;

    /** Hears of every row. */
    public interface Listener {
        void row(long epochMillis, double actual, boolean hidden);
    }

    private final Recording recording;
    private final List<SensorSpec> sensors = new ArrayList<>();
    private final Pipeline pipeline;
    private final Estimate informed;
    private final EstimatedTarget tested;
    private final EstimatedTarget linear;
    private final HiddenScores scores;
    private final double[] readings;
    private final long delayMillis;
    private final WildValues wild = new WildValues();

    /** By the time of their rows, back to the one that a reading is about. */
    private final TreeMap<Long, HiddenScores.Given> given = new TreeMap<>();

    private long wildReadings;
    private long allReadings;
    private long seenReadings;
    private double lastGiven = Double.NaN;
    private long poorRows;

    public Estimation(Recording recording, EstimateModel model, long delayMillis, ZoneId zone) {
        this.delayMillis = delayMillis;
        this.recording = recording;
        recording.columns().forEach(column -> sensors.add(SensorSpec.recorded(column, Counting.NONE)));
        int withBlanks = sensors.size();
        sensors.add(sensors.get(0));
        add("informed", 0, model);
        add("tested", withBlanks, model);
        add("linear", withBlanks, EstimateModel.LINEAR);
        pipeline = new Pipeline(sensors, List.of(), List.of(), List.of(), List.of(), zone, Pace.RECORDED);
        informed = pipeline.estimates().get(0);
        tested = pipeline.estimates().get(1).target(0);
        linear = pipeline.estimates().get(2).target(0);
        scores = new HiddenScores(model.id());
        readings = new double[sensors.size()];
    }

    private void add(String name, int target, EstimateModel model) {
        List<Integer> inputs =
                IntStream.range(1, recording.columns().size()).boxed().toList();
        long stepMillis = recording.usualSpacingMillis();
        EstimateSpec spec = new EstimateSpec(
                name, List.of(target), inputs, model, stepMillis, false, delayMillis, 0, recording.hasTime());
        sensors.add(new Estimated(spec, 0, false, List.of()).sensor(name, ""));
    }

    public void run(List<Listener> listeners) {
        recording.playRows((epochMillis, values) -> allReadings += Double.isNaN(values[0]) ? 0 : 1);
        Feeder feeder = new Feeder(pipeline, epochMillis -> {});
        recording.playRows((epochMillis, values) -> {
            long part = seenReadings * PARTS / allReadings;
            boolean hidden = part >= FIRST_HIDDEN_PART && part < PARTS && part % 2 == 0;
            long learned = target().examples();
            System.arraycopy(values, 0, readings, 0, values.length);
            readings[values.length] = hidden ? Double.NaN : values[0];
            feeder.accept(epochMillis, readings);
            given.put(epochMillis, new HiddenScores.Given(tested, linear.value(), lastGiven));
            Long sampled = given.floorKey(epochMillis - delayMillis + recording.usualSpacingMillis() / 2);
            given.headMap(sampled == null ? Long.MIN_VALUE : Math.min(sampled, epochMillis))
                    .clear();
            count(values[0], hidden, target().examples() > learned);
            listeners.forEach(listener -> listener.row(epochMillis, values[0], hidden));
        });
    }

    /** A reading that was not learned, such as a held one, is not scored either, nor one that lacks inputs. */
    private void count(double actual, boolean hidden, boolean learned) {
        seenReadings += Double.isNaN(actual) ? 0 : 1;
        poorRows += Double.isNaN(target().value()) || target().hasEnoughInputs() ? 0 : 1;
        if (learned && !wild.observe(actual) && !Double.isNaN(tested.value())) {
            wildReadings++;
        } else if (learned && hidden && tested.hasEnoughInputs()) {
            scores.add(actual, given.firstEntry().getValue());
        } else if (learned && !hidden) {
            lastGiven = actual;
        }
    }

    public Recording recording() {
        return recording;
    }

    /** The one that is given every reading. */
    public EstimatedTarget target() {
        return informed.target(0);
    }

    /** The one from which some are hidden. */
    public EstimatedTarget tested() {
        return tested;
    }

    public HiddenScores scores() {
        return scores;
    }

    public ExplanationText explanation() {
        return ExplanationText.of(EstimateKey.of(informed.spec(), sensors, false), informed, 0);
    }

    public String summary() {
        long unlearned = allReadings - target().examples();
        return "Estimated " + Words.quote(sensors.get(0).name()) + " from "
                + Words.count(informed.spec().inputs().size(), "input") + " over "
                + Words.count(recording.rows(), "row") + ", and learned " + Words.count(target().examples(), "reading")
                + "."
                + (unlearned > allReadings / PARTS
                        ? " Not learned: " + Words.count(unlearned, "reading")
                                + ", held from the row before or without inputs."
                        : "")
                + (wildReadings > 0 ? " Not scored: " + Words.count(wildReadings, "wild reading") + "." : "")
                + (poorRows > 0
                        ? " In " + Words.count(poorRows, "row")
                                + " too many inputs are missing, and a board would give no estimate."
                        : "");
    }
}
