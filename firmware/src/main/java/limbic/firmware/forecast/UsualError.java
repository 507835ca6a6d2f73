package limbic.firmware.forecast;

import limbic.firmware.learn.State;

/** A running mean of squared errors, which forgets at once when a whole season's were far smaller. */
final class UsualError {
    private static final int MEMORY_SEASONS = 2;

    /** Of the mean: what no square of a calm season exceeds, and what they are below on average. */
    private static final double CALM = 0.5;

    private static final double FAR_SMALLER = 0.06;

    /** One that comes again within so many seasons is a habit, as of an appliance that is used now and then. */
    private static final int HABIT_SEASONS = 28;

    private final int seasonSteps;
    private double meanSquare;
    private int count;
    private double calmSum;
    private int calmSteps;
    private int habitSteps;

    UsualError(int seasonSteps) {
        this.seasonSteps = seasonSteps;
    }

    /** Returns the new mean. */
    double add(double square) {
        boolean calm = square < CALM * meanSquare;
        calmSum = calm ? calmSum + square : 0;
        calmSteps = calm ? calmSteps + 1 : 0;
        count = Math.min(count + 1, MEMORY_SEASONS * seasonSteps);
        meanSquare += (square - meanSquare) / count;
        habitSteps = Math.max(0, habitSteps - 1);
        if (calmSteps == seasonSteps) {
            if (calmSum / calmSteps < FAR_SMALLER * meanSquare) {
                meanSquare = habitSteps > 0 ? meanSquare : calmSum / calmSteps;
                habitSteps = HABIT_SEASONS * seasonSteps;
            }
            calmSum = 0;
            calmSteps = 0;
        }
        return meanSquare;
    }

    double meanSquare() {
        return meanSquare;
    }

    void forget() {
        meanSquare = 0;
        count = 0;
    }

    void exchange(State state) {
        meanSquare = state.exchange(meanSquare);
        count = state.exchange(count);
        calmSum = state.exchange(calmSum);
        calmSteps = state.exchange(calmSteps);
        habitSteps = state.exchange(habitSteps);
    }
}
