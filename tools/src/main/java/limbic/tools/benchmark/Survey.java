package limbic.tools.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.learn.Learners;
import limbic.firmware.loop.Firmware;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.hal.HardwareException;
import limbic.hal.linux.SystemClock;

/** What this machine can do: the cost of each kind of step, and how well it keeps a schedule. */
public record Survey(List<Cost> costs, List<Trial> trials, Lateness emptyLoop) {
    private static final List<Long> PERIODS_MILLIS = List.of(1L, 2L, 5L, 10L, 20L, 50L, 100L);
    private static final double MOST_MISSED = 0.01;

    /** Of one step. */
    public record Cost(String work, double micros) {}

    /** The {@link TestBoard} in real time. */
    public record Trial(long periodMillis, Lateness lateness) {
        public long hertz() {
            return Durations.SECOND / periodMillis;
        }

        public boolean isSustained() {
            return lateness.missed() <= MOST_MISSED;
        }
    }

    /** Each schedule is watched for {@code trialMillis}, and each step timed for a fifth of that. */
    public static Survey take(Optional<Config> own, long trialMillis) throws HardwareException {
        List<Cost> costs = new ArrayList<>();
        long patienceNanos = trialMillis * Durations.NANOS_PER_MILLI / 5;
        works(own).forEach((name, work) -> costs.add(new Cost(name, Stopwatch.nanosAStep(work, patienceNanos) / 1000)));
        List<Trial> trials = new ArrayList<>();
        for (long periodMillis : PERIODS_MILLIS) {
            trials.add(new Trial(periodMillis, watch(periodMillis, trialMillis)));
            if (trials.get(trials.size() - 1).isSustained()) {
                break;
            }
        }
        long lastMillis = trials.get(trials.size() - 1).periodMillis();
        return new Survey(
                costs, trials, new Lateness(lastMillis, trialMillis / 5, trialMillis).ofAnEmptyLoop(new SystemClock()));
    }

    private static Map<String, Work> works(Optional<Config> own) throws HardwareException {
        Map<String, Work> works = new LinkedHashMap<>();
        works.put("Neo-fuzzy neuron, 4 inputs", Work.of(Learners.neoFuzzy(4, 1), 4, 1));
        works.put("AMHNFS, 4 inputs", Work.of(Learners.amhnfs(4, 1), 4, 1));
        works.put("Anomaly alarm, 8 sensors", Work.ofAnomalies(8));
        works.put("auto, 24 steps ahead", Work.ofAuto(0, 24));
        works.put("Whole cycle, 8 channels", Work.ofCycle(TestBoard.USUAL_CHANNELS));
        own.ifPresent(config -> {
            LocalCalendar calendar = LocalCalendar.of(config.board().zone());
            for (ForecastSpec spec : config.forecasts()) {
                works.put("Forecast " + spec.name(), Work.of(spec.shape(calendar), spec.settings()));
            }
        });
        return works;
    }

    private static Lateness watch(long periodMillis, long trialMillis) throws HardwareException {
        Config config = TestBoard.config(TestBoard.toml(TestBoard.USUAL_CHANNELS, periodMillis));
        SystemClock clock = new SystemClock();
        return new Lateness(periodMillis, trialMillis / 5, trialMillis)
                .of(Firmware.open(config, TestBoard.board(config, clock, clock)));
    }

    public static String machine() {
        return System.getProperty("os.arch") + ", "
                + Words.count(Runtime.getRuntime().availableProcessors(), "core") + ", Java "
                + System.getProperty("java.version");
    }

    /** The fastest trial that was sustained, or else the slowest. */
    public Trial last() {
        return trials.get(trials.size() - 1);
    }
}
