package limbic.tools.replay;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import limbic.firmware.estimate.EstimateModel;
import limbic.firmware.estimate.EstimatedTarget;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.tools.show.ExplanationText;
import limbic.tools.show.TextTable;

/** An estimate's errors where its target was hidden from it, beside those of two baselines on the same readings. */
public final class HiddenScores {
    private static final int MODEL = 0;
    private static final int LINEAR = 1;
    private static final int LAST_GIVEN = 2;

    private final List<String> names;
    private final double[] squares = new double[3];
    private final double[] absolutes = new double[3];
    private long count;
    private long covered;

    public HiddenScores(String model) {
        names = List.of(model, EstimateModel.LINEAR.id(), "last given");
    }

    /** What the model and the baselines gave at one time. */
    public record Given(double estimate, double low, double high, double linear, double last) {
        public Given(EstimatedTarget model, double linear, double last) {
            this(model.value(), model.low(), model.high(), linear, last);
        }
    }

    /** A reading counts if all three have a value for it. */
    public void add(double actual, Given given) {
        double[] errors = {actual - given.estimate(), actual - given.linear(), actual - given.last()};
        if (Arrays.stream(errors).allMatch(Double::isFinite)) {
            count++;
            covered += actual >= given.low() && actual <= given.high() ? 1 : 0;
            for (int each = 0; each < errors.length; each++) {
                squares[each] += errors[each] * errors[each];
                absolutes[each] += Math.abs(errors[each]);
            }
        }
    }

    private double rmse(int which) {
        return Math.sqrt(squares[which] / (double) count);
    }

    private double mae(int which) {
        return absolutes[which] / (double) count;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    public String verdict() {
        if (isEmpty()) {
            return "There are too few readings to hide some and score it.";
        }
        return "On " + Words.count(count, "hidden reading") + " its RMSE is " + Words.number(rmse(MODEL))
                + ", against " + Words.number(rmse(LINEAR)) + " for a linear model and "
                + Words.number(rmse(LAST_GIVEN)) + " for the last given value. "
                + Math.round(100.0 * (double) covered / (double) count) + "% lay in the band from 10% to 90%.";
    }

    /** In one plainer sentence. */
    public String answer(ExplanationText.Quantity target) {
        return isEmpty()
                ? verdict()
                : "Where " + Words.quote(target.name()) + " was hidden, its estimate is off by "
                        + Words.number(mae(MODEL), target.unit()) + " on average, a linear model by "
                        + Words.number(mae(LINEAR), target.unit()) + " and the last given value by "
                        + Words.number(mae(LAST_GIVEN), target.unit()) + ".";
    }

    public TextTable table() {
        TextTable table = new TextTable("Model", "RMSE", "MAE");
        IntStream.range(names.get(MODEL).equals(names.get(LINEAR)) ? 1 : 0, names.size())
                .forEach(each -> table.add(names.get(each), Words.number(rmse(each)), Words.number(mae(each))));
        return table;
    }

    public Map<String, Object> json() {
        return Json.object(
                "model", names.get(MODEL),
                "hidden", count,
                "rmse", rmse(MODEL),
                "mae", mae(MODEL),
                "in_band", (double) covered / (double) count,
                "linear", Json.object("rmse", rmse(LINEAR), "mae", mae(LINEAR)),
                "last_given", Json.object("rmse", rmse(LAST_GIVEN), "mae", mae(LAST_GIVEN)));
    }
}
