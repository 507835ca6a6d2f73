package limbic.firmware.journal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.api.Handover;
import limbic.firmware.api.OfflineForecast;
import limbic.firmware.api.Service;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.estimate.Estimate;
import limbic.firmware.estimate.EstimateSpec;
import limbic.firmware.estimate.Estimated;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import limbic.firmware.text.ThrottledLog;

/** Teaches a copy of each new forecast, estimate and anomaly alarm from the history, and hands that to the loop. */
public final class Tutor implements Service {
    private interface Course {
        void give(long nowMillis) throws IOException;
    }

    private final Firmware firmware;
    private final Config config;
    private final Archive archive;
    private final ThrottledLog log;
    private final Snapshot now;
    private final Map<String, Course> courses = new LinkedHashMap<>();
    private volatile boolean closed;

    /** Before the first step. {@code isNew} says whether a learner has started without a state. */
    public Tutor(Firmware firmware, Archive archive, Predicate<Part> isNew, ThrottledLog log) {
        this.firmware = firmware;
        this.archive = archive;
        this.log = log;
        config = firmware.config();
        now = new Snapshot(firmware);
        Pipeline live = firmware.pipeline();
        for (Forecast forecast : live.forecasts()) {
            ForecastSpec spec = config.forecasts().get(live.forecasts().indexOf(forecast));
            if (isNew.test(StateParts.of(config, forecast)) && suits(spec.stepMillis())) {
                courses.put("forecast " + spec.name(), nowMillis -> teach(spec, forecast, nowMillis));
            }
        }
        for (Estimate estimate : live.estimates()) {
            if (isNew.test(StateParts.of(config, estimate))
                    && suits(estimate.spec().stepMillis())) {
                courses.put("estimate " + estimate.spec().name(), nowMillis -> teach(estimate, nowMillis));
            }
        }
        // Its edges are those of single samples, which a mean of several would draw too close.
        for (Alarm alarm : config.board().periodMillis() >= Durations.MINUTE ? live.alarms() : List.<Alarm>of()) {
            if (alarm.learned("").stream().anyMatch(isNew)) {
                courses.put("alarm " + alarm.spec().name(), nowMillis -> teach(alarm, nowMillis));
            }
        }
    }

    private boolean suits(long stepMillis) {
        return stepMillis % Durations.MINUTE == 0 || config.board().periodMillis() >= Durations.MINUTE;
    }

    @Override
    public void start() {
        if (!courses.isEmpty() && config.board().dated()) {
            Service.startThread("tutor", this::run);
        }
    }

    private void run() {
        while (!closed && !(now.refresh() && now.dated)) {
            LockSupport.parkNanos(Durations.SECOND * Durations.NANOS_PER_MILLI);
        }
        courses.forEach((learner, course) -> {
            try {
                if (!closed && now.refresh()) {
                    course.give(now.epochMillis);
                }
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                log.report(
                        "tutor",
                        learner + " learns as it goes, since it could not from the history: " + e.getMessage());
            }
        });
    }

    /** Up to the step in progress, so that its outlook is about the present. */
    private void teach(ForecastSpec spec, Forecast live, long nowMillis) throws IOException {
        StepGrid grid =
                StepGrid.of(spec.stepMillis(), LocalCalendar.of(config.board().zone()));
        Lesson lesson =
                new Lesson(config, archive.history(), spec.stepMillis(), grid.startMillis(grid.index(nowMillis)));
        if (hasAPast(lesson, spec.targets())) {
            Pipeline copy = OfflineForecast.of(
                    config,
                    spec,
                    lesson.recorded,
                    name -> lesson.past(firmware.pipeline().series(name)));
            lesson.play(copy, sources(lesson, spec.targets()), minute -> false);
            Forecast taught = copy.forecasts().get(0);
            taught.finish();
            if (taught.steps() > 0 && Handover.run(firmware, taught, live)) {
                tell("forecast " + spec.name(), lesson);
            }
        }
    }

    private void teach(Estimate live, long nowMillis) throws IOException {
        EstimateSpec spec = live.spec();
        List<Integer> own = IntStream.range(0, config.sensors().size())
                .filter(s -> config.sensors().get(s).derivation() instanceof Estimated which
                        && which.spec().name().equals(spec.name()))
                .boxed()
                .toList();
        Lesson lesson = new Lesson(config, archive.history(), spec.stepMillis(), nowMillis);
        if (hasAPast(lesson, own)) {
            Pipeline copy = OfflineForecast.of(config, own, List.of(), List.of(), lesson.recorded);
            lesson.play(copy, sources(lesson, spec.targets()), alarmed(sources(lesson, own)));
            Estimate taught = copy.estimates().get(copy.estimates().size() - 1);
            long examples = taught.target(0).examples();
            if (Handover.run(
                    firmware,
                    List.of(new Part("", taught)),
                    List.of(new Part("", live)),
                    () -> examples > live.target(0).examples())) {
                tell("estimate " + spec.name(), lesson);
            }
        }
    }

    private void teach(Alarm live, long nowMillis) throws IOException {
        List<Integer> watched = live.spec().trigger().watched();
        Lesson lesson = new Lesson(config, archive.history(), config.board().periodMillis(), nowMillis);
        if (hasAPast(lesson, watched)) {
            List<Integer> all =
                    IntStream.range(0, config.sensors().size()).boxed().toList();
            Pipeline copy = OfflineForecast.of(config, all, List.of(), List.of(live.spec()), lesson.recorded);
            lesson.play(copy, watched.isEmpty() ? all : sources(lesson, watched), minute -> false);
            if (lesson.playedMillis() > 0
                    && Handover.run(firmware, copy.alarms().get(0).learned(""), live.learned(""), () -> true)) {
                tell("alarm " + live.spec().name(), lesson);
            }
        }
    }

    private List<Integer> sources(Lesson lesson, List<Integer> sensors) {
        return OfflineForecast.sources(config, sensors, lesson.recorded::containsKey);
    }

    private boolean hasAPast(Lesson lesson, List<Integer> sensors) {
        return lesson.recorded.keySet().containsAll(sources(lesson, sensors));
    }

    /** By the journal: whether an alarm that blamed one of these sensors stood in a minute. */
    private LongPredicate alarmed(List<Integer> sensors) {
        List<String> names =
                sensors.stream().map(s -> config.sensors().get(s).name()).toList();
        Map<String, Long> nextChanges = new HashMap<>();
        List<long[]> spans = new ArrayList<>();
        archive.journal().backward(Long.MAX_VALUE, entry -> {
            if (entry.kind().equals(Entry.ALARM)) {
                // One that was taken out of the configuration while it stood has never ended.
                boolean known =
                        config.alarms().stream().anyMatch(alarm -> alarm.name().equals(entry.name()));
                long endMillis = nextChanges.getOrDefault(entry.name(), known ? Long.MAX_VALUE : entry.epochMillis());
                nextChanges.put(entry.name(), entry.epochMillis());
                if (entry.stands() && names.contains(entry.sensor())) {
                    spans.add(new long[] {entry.epochMillis() - Durations.MINUTE, endMillis});
                }
            }
            return true;
        });
        spans.sort(Comparator.comparingLong(span -> span[0]));
        // By each start, the latest end so far.
        NavigableMap<Long, Long> ends = new TreeMap<>(Map.of(Long.MIN_VALUE, Long.MIN_VALUE));
        spans.forEach(
                span -> ends.put(span[0], Math.max(span[1], ends.lastEntry().getValue())));
        return minute -> minute < ends.lowerEntry(minute).getValue();
    }

    private void tell(String learner, Lesson lesson) {
        log.inform(
                "tutor " + learner,
                learner + " has learned from " + Durations.format(lesson.playedMillis()) + " of the history");
    }

    @Override
    public void close() {
        closed = true;
    }
}
