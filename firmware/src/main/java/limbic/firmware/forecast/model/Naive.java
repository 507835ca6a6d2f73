package limbic.firmware.forecast.model;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** The baselines: the value one season before the step that is forecast. With a season of 1 that is the last value. */
public final class Naive implements Forecaster {
    private final int seasonSteps;
    private final History[] histories;

    Naive(Shape shape, int seasonSteps) {
        this.seasonSteps = seasonSteps;
        histories = new History[shape.targets()];
        Arrays.setAll(histories, target -> new History(seasonSteps));
    }

    /**
     * The baseline as it was issued {@code back} steps ago for {@code ahead} steps later. Until a season has passed it
     * is the last value.
     */
    public static float forecast(History history, int seasonSteps, int back, int ahead) {
        float seasonAgo =
                history.held(back + (ahead <= seasonSteps ? seasonSteps - ahead : Math.floorMod(-ahead, seasonSteps)));
        return Float.isNaN(seasonAgo) ? history.held(back) : seasonAgo;
    }

    @Override
    public void step(Step step, Outlook[] outlooks) {
        for (int target = 0; target < histories.length; target++) {
            histories[target].add(step.values()[target]);
            float[] expected = outlooks[target].expected();
            for (int h = 0; h < expected.length; h++) {
                expected[h] = forecast(histories[target], seasonSteps, 0, h + 1);
            }
        }
    }

    @Override
    public void interrupt() {
        for (History history : histories) {
            history.forget();
        }
    }

    @Override
    public float progress(int target) {
        return Float.isNaN(histories[target].held(seasonSteps - 1)) ? 0 : 1;
    }

    @Override
    public void exchange(State state, int revision) {
        for (History history : histories) {
            history.exchange(state);
        }
    }
}
