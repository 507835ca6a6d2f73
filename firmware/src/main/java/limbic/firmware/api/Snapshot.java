package limbic.firmware.api;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Finding;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.control.Arbiter;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.control.Request;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.Sensor;
import limbic.firmware.state.Checkpoints;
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
        public boolean armed;

        private final Alarm source;

        private AlarmView(Alarm source) {
            this.source = source;
            spec = source.spec();
        }

        private void capture() {
            state = source.state();
            verdict = source.verdict();
            armed = source.isArmed();
            finding.copy(source.finding());
            shelvedMillisLeft = source.shelvedMillisLeft();
        }
    }

    /** One output. */
    public static final class OutputView {
        public final OutputSpec spec;
        public Request decision = Request.NONE;
        public boolean high;

        /** Who asks for it, if anyone does. */
        public @Nullable String cause;

        private final Arbiter source;

        private OutputView(Arbiter source) {
            this.source = source;
            spec = source.relay().spec();
        }

        private void capture() {
            decision = source.decision();
            high = source.high();
            cause = source.cause();
        }

        /** Why it is as it is, or nothing. */
        public String why() {
            return decision.explain(cause == null ? "" : cause);
        }
    }

    /** What one part publishes, with a value for each reading. */
    public static final class Published {
        public final ReadingGroup group;
        public final double[] values;

        private Published(ReadingGroup group) {
            this.group = group;
            values = new double[group.readings().size()];
        }

        private void capture(boolean cycled) {
            for (int r = 0; r < values.length; r++) {
                values[r] = cycled ? group.readings().get(r).value().getAsDouble() : Double.NaN;
            }
        }
    }

    public final double[] values;

    /** Whether each value is an estimate's own, or stands in for that of a sensor which has failed. */
    public final boolean[] estimated;

    public final Health[] healths;
    public final long[] deviceErrors;

    /** Why each sensor's device gives it no reading, where that is known. */
    public final @Nullable String[] troubles;

    /** Why the state is not being saved, or null. */
    public @Nullable String savingTrouble;

    public final OutputView[] outputs;
    public final PlanView[] plans;
    public final Published[] published;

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
        estimated = new boolean[sensors.length];
        healths = new Health[sensors.length];
        troubles = new String[sensors.length];
        deviceErrors = new long[firmware.config().devices().size()];
        outputs = pipeline.arbiters().stream().map(OutputView::new).toArray(OutputView[]::new);
        plans = pipeline.loads().stream()
                .map(load -> new PlanView(
                        load,
                        outputs[load.spec().output()],
                        firmware.config().board().zone()))
                .toArray(PlanView[]::new);
        published = pipeline.readings().stream().map(Published::new).toArray(Published[]::new);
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

    /** Why each service beside the loop fails just now, if it does. */
    public Map<String, Optional<String>> services() {
        return firmware.companions().troubles();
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
            values[s] = sensors[s].bestValue();
            estimated[s] = sensors[s].isEstimated() || (sensors[s].spec().isLearned() && !Double.isNaN(values[s]));
            healths[s] = sensors[s].health();
            troubles[s] = firmware.trouble(s);
        }
        Checkpoints checkpoints = firmware.checkpoints();
        savingTrouble = checkpoints == null ? null : checkpoints.trouble();
        for (int d = 0; d < deviceErrors.length; d++) {
            deviceErrors[d] = firmware.device(d).errors();
        }
        for (OutputView output : outputs) {
            output.capture();
        }
        for (PlanView plan : plans) {
            plan.capture(dated);
        }
        for (Published part : published) {
            part.capture(cycles > 0);
        }
        for (Target target : targets) {
            target.capture();
        }
        for (AlarmView alarm : alarms) {
            alarm.capture();
        }
    }
}
