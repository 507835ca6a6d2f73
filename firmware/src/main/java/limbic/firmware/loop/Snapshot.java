package limbic.firmware.loop;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Demand;
import limbic.firmware.alarm.DemandCondition;
import limbic.firmware.alarm.Finding;
import limbic.firmware.alarm.Reason;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.model.Outlook;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;
import org.jspecify.annotations.Nullable;

/** A copy of the loop's present state, all from one moment, for one other thread to read at leisure. */
public final class Snapshot {
    /** One target of one forecast. */
    public static final class Target {
        public final ForecastSpec spec;
        public final int sensor;
        public final Outlook outlook;
        public long firstStepMillis;
        public long steps;
        public double progress;
        public double skill;

        private final Forecast source;
        private final int index;

        private Target(Forecast source, int index) {
            this.source = source;
            this.index = index;
            spec = source.spec();
            sensor = spec.targets().get(index);
            outlook = new Outlook(source.shape());
        }

        private void capture() {
            outlook.copy(source.outlook(index));
            firstStepMillis = source.lastStep().startMillis() + spec.stepMillis();
            steps = source.steps();
            progress = source.forecaster().progress(index);
            skill = source.scoreboard(index).skill();
        }
    }

    /** One alarm. */
    public static final class AlarmView {
        public final AlarmSpec spec;
        public AlarmState state = AlarmState.NORMAL;
        public Verdict verdict = Verdict.WAITING;
        public final Finding finding = new Finding();
        public long shelvedMillisLeft;

        /** Filled for a demand alarm alone. */
        public final Demand demand = new Demand();

        private final Alarm source;

        private AlarmView(Alarm source) {
            this.source = source;
            spec = source.spec();
        }

        private void capture() {
            state = source.state();
            verdict = source.verdict();
            finding.copy(source.finding());
            shelvedMillisLeft = source.shelvedMillisLeft();
            if (source.condition() instanceof DemandCondition condition) {
                demand.copy(condition.demand());
            }
        }
    }

    public final double[] values;
    public final Health[] healths;
    public final long[] deviceErrors;

    /** Why each sensor's device gives it no reading, where that is known. */
    public final @Nullable String[] troubles;

    /** Why the state is not being saved, or null. */
    public @Nullable String savingTrouble;

    public final boolean[] outputsOn;
    public final boolean[] pinsHigh;
    public final Reason[] reasons;

    /** The alarm that asks for each output, if any does. */
    public final @Nullable AlarmSpec[] causes;

    public final Target[] targets;
    public final AlarmView[] alarms;
    public long epochMillis;
    public boolean dated;
    public long cycles;
    public long missedCycles;
    public long loopThreadId;

    private final Firmware firmware;
    private final Sensor[] sensors;
    private final Runnable capture = this::capture;

    public Snapshot(Firmware firmware) {
        this.firmware = firmware;
        Pipeline pipeline = firmware.pipeline();
        sensors = pipeline.sensors().toArray(Sensor[]::new);
        values = new double[sensors.length];
        healths = new Health[sensors.length];
        troubles = new String[sensors.length];
        deviceErrors = new long[firmware.config().devices().size()];
        outputsOn = new boolean[firmware.config().outputs().size()];
        pinsHigh = new boolean[outputsOn.length];
        reasons = new Reason[outputsOn.length];
        causes = new AlarmSpec[outputsOn.length];
        targets = pipeline.forecasts().stream()
                .flatMap(forecast ->
                        IntStream.range(0, forecast.shape().targets()).mapToObj(index -> new Target(forecast, index)))
                .toArray(Target[]::new);
        alarms = pipeline.alarms().stream().map(AlarmView::new).toArray(AlarmView[]::new);
    }

    /** Whether a target's outlook is about the present. One that was restored may not be. */
    public boolean isCurrent(Target target) {
        return target.steps > 0 && target.spec.isCurrent(target.firstStepMillis, epochMillis);
    }

    /** All that is known to be wrong with a device, or nothing. */
    public String troubleOf(int device) {
        return IntStream.range(0, troubles.length)
                .filter(s -> troubles[s] != null
                        && firmware.config().sources().get(s).device() == device)
                .mapToObj(s -> troubles[s])
                .distinct()
                .collect(joining("; "));
    }

    /** Has the loop fill it anew. Returns false if the loop does not answer. */
    public boolean refresh() {
        return firmware.executor().run(capture);
    }

    /** Fills it anew. Only the thread that steps the firmware may call this. */
    public void capture() {
        epochMillis = firmware.lastCycle().epochMillis();
        dated = firmware.lastCycle().dated();
        cycles = firmware.cycles();
        loopThreadId = Thread.currentThread().getId();
        missedCycles = firmware.missedCycles();
        for (int s = 0; s < sensors.length; s++) {
            values[s] = sensors[s].value();
            healths[s] = sensors[s].health();
            troubles[s] = firmware.trouble(s);
        }
        Checkpoints checkpoints = firmware.checkpoints();
        savingTrouble = checkpoints == null ? null : checkpoints.trouble();
        for (int d = 0; d < deviceErrors.length; d++) {
            deviceErrors[d] = firmware.device(d).errors();
        }
        for (int o = 0; o < outputsOn.length; o++) {
            outputsOn[o] = firmware.output(o).on();
            pinsHigh[o] = firmware.output(o).high();
            reasons[o] = firmware.output(o).reason();
            causes[o] = firmware.output(o).cause();
        }
        for (Target target : targets) {
            target.capture();
        }
        for (AlarmView alarm : alarms) {
            alarm.capture();
        }
    }
}
