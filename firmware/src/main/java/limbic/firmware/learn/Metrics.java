package limbic.firmware.learn;

/**
 * The errors of a stream of predictions, in fixed memory. A measure that is not defined yet is NaN. Moments are updated
 * by Welford's method, which stays exact on a signal far from zero.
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

    /** Ignores a pair with a missing value. */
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

    public long count() {
        return count;
    }

    public double rmse() {
        return Math.sqrt(squaredErrors / count);
    }

    public double mae() {
        return absoluteErrors / count;
    }

    /** The mean squared error over the variance of the actual values. */
    public double nmse() {
        return actualSquares > 0 ? squaredErrors / actualSquares : Double.NaN;
    }

    /** RMSE over the standard deviation of the actual values. */
    public double nrmse() {
        return Math.sqrt(nmse());
    }

    /** In percent, over the actual values that are not zero. */
    public double mape() {
        return 100 * relativeErrors / nonZero;
    }

    /** Pearson's. */
    public double correlation() {
        return products / Math.sqrt(actualSquares * predictedSquares);
    }

    /** By how many percent this RMSE is below the other's. */
    public double improvementOver(Metrics baseline) {
        return baseline.rmse() > 0 ? 100 * (1 - rmse() / baseline.rmse()) : Double.NaN;
    }
}
