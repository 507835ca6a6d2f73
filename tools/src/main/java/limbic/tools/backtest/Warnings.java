package limbic.tools.backtest;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.ForecastTrigger;
import limbic.firmware.alarm.Limits;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.StepGrid;

/**
 * Scores a forecast alarm. A crossing is a step whose mean is outside the limits, after one that was not. It was
 * foreseen if a warning stood when that step began. A warning came to nothing if no step that began under it was
 * outside.
 */
public final class Warnings {
    private final Alarm alarm;
    private final Sensor watched;
    private final Limits limits;
    private final StepGrid grid;
    private final List<Long> leadsMillis = new ArrayList<>();
    private long step = Long.MIN_VALUE;
    private double sum;
    private long samples;
    private boolean wasOutside;

    private boolean stood;
    private long sinceMillis;

    /** As the running step began: whether the alarm could judge, which warning stood if any, and for how long. */
    private boolean judged;

    private long covering;
    private long leadMillis;

    private long warnings;
    private long lastRight;
    private long right;
    private long crossings;
    private long judgedSteps;
    private long warnedSteps;

    /** {@code alarm} has a {@link ForecastTrigger}. */
    public Warnings(Alarm alarm, Pipeline pipeline, ZoneId zone) {
        this.alarm = alarm;
        ForecastTrigger trigger = (ForecastTrigger) alarm.spec().trigger();
        watched = pipeline.sensors().get(trigger.sensor());
        limits = trigger.limits();
        grid = StepGrid.of(pipeline.forecasts().get(trigger.forecast()).spec().stepMillis(), LocalCalendar.of(zone));
    }

    /** After each cycle. */
    public void sample(long epochMillis) {
        if (alarm.stands() && !stood) {
            warnings++;
            sinceMillis = epochMillis;
        }
        stood = alarm.stands();
        if (grid.index(epochMillis) != step) {
            endStep();
            step = grid.index(epochMillis);
            judged = alarm.verdict().isKnown() && alarm.isArmed();
            covering = stood ? warnings : 0;
            leadMillis = epochMillis - sinceMillis;
        }
        if (!Double.isNaN(watched.value())) {
            sum += watched.value();
            samples++;
        }
    }

    /** Also after the last cycle. */
    public void endStep() {
        double mean = sum / (double) samples;
        boolean outside = mean > limits.above() || mean < limits.below();
        if (judged && samples > 0) {
            judgedSteps++;
            warnedSteps += covering > 0 ? 1 : 0;
            crossings += outside && !wasOutside ? 1 : 0;
            if (outside && !wasOutside && covering > 0) {
                leadsMillis.add(leadMillis);
            }
        }
        if (outside && covering > lastRight) {
            lastRight = covering;
            right++;
        }
        wasOutside = samples > 0 ? outside : wasOutside;
        sum = 0;
        samples = 0;
    }

    /** Those that came while it could judge, which it cannot while it learns or is not armed. */
    public long crossings() {
        return crossings;
    }

    public long foreseen() {
        return leadsMillis.size();
    }

    public long warnings() {
        return warnings;
    }

    /** A warning that still stands may yet come true. */
    public long cameToNothing() {
        return warnings - right - (stood && lastRight < warnings ? 1 : 0);
    }

    /** From a warning to the start of the step that it foresaw. */
    public OptionalLong medianLeadMillis() {
        return leadsMillis.stream()
                .mapToLong(Long::longValue)
                .sorted()
                .skip(leadsMillis.size() / 2)
                .findFirst();
    }

    public double warnedShare() {
        return (double) warnedSteps / (double) judgedSteps;
    }
}
