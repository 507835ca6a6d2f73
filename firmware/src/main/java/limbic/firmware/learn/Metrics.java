package limbic.firmware.learn;

/**
 * The errors of a stream of predictions, in fixed memory. It belongs to one thread, and allocates nothing once made. A
 * measure that is not defined yet is NaN. Moments are updated by Welford's method, which stays exact on a signal far
 * from zero.
 *
 * <pre>{@code
 * Metrics errors = new Metrics();
 * errors.add(500, 470);
 * double watts = errors.rmse();
 * }</pre>
 */
public final class Metrics {
    private long count;
    private long nonZero;
    private double squaredErrors;
    private double absoluteErrors;
    private double relativeErrors;
    private double actualMean;
    private double predictedMean;
    private double actualSquares;
    private double predictedSquares;
    private double products;

    /** Begins with no pair counted. */
    public Metrics() {}

    /**
     * Counts one prediction. A pair with a missing value is ignored.
     *
     * @param actual what came true
     * @param predicted in the same unit
     */
    public void add(double actual, double predicted) {
        if (!Double.isFinite(actual) || !Double.isFinite(predicted)) {
            return;
        }
        double error = Math.abs(actual - predicted);
        count++;
        squaredErrors += error * error;
        absoluteErrors += error;
        if (actual != 0) {
            nonZero++;
            relativeErrors += error / Math.abs(actual);
        }
        double actualStep = actual - actualMean;
        double predictedStep = predicted - predictedMean;
        actualMean += actualStep / count;
        predictedMean += predictedStep / count;
        actualSquares += actualStep * (actual - actualMean);
        predictedSquares += predictedStep * (predicted - predictedMean);
        products += actualStep * (predicted - predictedMean);
    }

    /** {@return how many pairs were counted} */
    public long count() {
        return count;
    }

    /** {@return the root mean squared error, in the signal's unit} */
    public double rmse() {
        return Math.sqrt(squaredErrors / count);
    }

    /** {@return the mean absolute error, in the signal's unit} */
    public double mae() {
        return absoluteErrors / count;
    }

    /** {@return the mean squared error over the variance of the actual values} */
    public double nmse() {
        return actualSquares > 0 ? squaredErrors / actualSquares : Double.NaN;
    }

    /** {@return RMSE over the standard deviation of the actual values} */
    public double nrmse() {
        return Math.sqrt(nmse());
    }

    /** {@return the mean absolute error in percent of the actual values that are not zero} */
    public double mape() {
        return 100 * relativeErrors / nonZero;
    }

    /** {@return Pearson's correlation of the actual and the predicted values} */
    public double correlation() {
        return products / Math.sqrt(actualSquares * predictedSquares);
    }

    /**
     * Compares two predictors.
     *
     * @param baseline the errors of another, on the same values
     * @return by how many percent this RMSE is below that one's
     */
    public double improvementOver(Metrics baseline) {
        return baseline.rmse() > 0 ? 100 * (1 - rmse() / baseline.rmse()) : Double.NaN;
    }
}
