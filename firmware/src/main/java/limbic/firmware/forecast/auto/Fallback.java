package limbic.firmware.forecast.auto;

import limbic.firmware.forecast.model.History;
import limbic.firmware.forecast.model.Knots;
import limbic.firmware.forecast.model.Naive;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;

/**
 * Leans on a baseline at the horizons where it is doing better than the neuron: over the last week, or by a wide margin
 * over the last day, as after a sudden change of habits.
 */
final class Fallback {
    private final Knots knots;
    private final int seasonSteps;
    private final History history;
    private final BaselineComparison week;
    private final BaselineComparison day;
    private final float[] onLastValueAtKnots;
    private final float[] onSeasonAtKnots;
    private final float[] onLastValue;
    private final float[] onSeason;
    private final float[] seasonAgo;

    Fallback(Shape shape, Knots knots, Slots slots) {
        this.knots = knots;
        seasonSteps = Math.max(1, shape.seasonSteps());
        history = new History(seasonSteps);
        week = BaselineComparison.ofAWeek(knots.count(), slots);
        day = BaselineComparison.ofADay(knots.count(), slots);
        onLastValueAtKnots = new float[knots.count()];
        onSeasonAtKnots = new float[knots.count()];
        onLastValue = new float[shape.horizon()];
        onSeason = new float[shape.horizon()];
        seasonAgo = new float[shape.horizon()];
    }

    /** The last day is scored during a pause too, so that the forecast follows it. */
    void score(int knot, PendingForecast pending, float actual, float scale, boolean learns) {
        if (learns) {
            week.score(knot, pending, actual, scale);
        }
        day.score(knot, pending, actual, scale);
    }

    /** Takes the newest value, seen or filled in, and works out the leans. */
    void advance(float value) {
        history.add(value);
        for (int h = 0; h < seasonAgo.length; h++) {
            seasonAgo[h] = Naive.forecast(history, seasonSteps, 0, h + 1);
        }
        for (int k = 0; k < knots.count(); k++) {
            float dayLead = day.lead(k);
            float weekLead = week.lead(k);
            BaselineComparison clearer = dayLead > weekLead ? day : week;
            float lead = dayLead > weekLead ? dayLead : weekLead;
            onSeasonAtKnots[k] = clearer.seasonIsTheBetterBaseline(k) ? lead : 0;
            onLastValueAtKnots[k] = lead - onSeasonAtKnots[k];
        }
        knots.blend(onLastValueAtKnots, onLastValue);
        knots.blend(onSeasonAtKnots, onSeason);
    }

    void lean(float[] forecast, float[] out) {
        float lastValue = history.held(0);
        for (int h = 0; h < out.length; h++) {
            out[h] = forecast[h]
                    + onLastValue[h] * (lastValue - forecast[h])
                    + onSeason[h] * (seasonAgo[h] - forecast[h]);
        }
    }

    void note(int h, PendingForecast pending) {
        pending.lastValue = history.held(0);
        pending.seasonAgo = seasonAgo[h];
    }

    void resume() {
        day.forget();
    }

    void interrupt() {
        history.forget();
    }

    void exchange(State state) {
        history.exchange(state);
        week.exchange(state);
        day.exchange(state);
    }
}
