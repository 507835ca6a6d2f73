package limbic.firmware.link.homeassistant;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import limbic.firmware.api.Handover;
import limbic.firmware.api.OfflineForecast;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;

/** Teaches a copy of each forecast that is still learning from the statistics, and hands its state to the loop. */
final class SelfTraining {
    private static final long LONGEST_MILLIS = 366 * Durations.DAY;

    /** A year of quarter-hours. */
    private static final long MOST_STEPS = 366 * 96;

    /** Events are handed on this often, so that alarms do not wait for the training. */
    private static final int STEPS_AT_A_TIME = 16;

    /** A signal known ahead: what was recorded, and after that what is foretold. */
    private record RecordedAhead(String name, Statistic past, KnownAhead future) implements KnownAhead {
        @Override
        public double at(long epochMillis) {
            double recorded = past.mean(epochMillis, epochMillis + Statistic.SLOT_MILLIS);
            return Double.isNaN(recorded) ? future.at(epochMillis) : recorded;
        }
    }

    /** What became of a forecast, in words that follow its name. */
    private record Outcome(boolean isGoodNews, String words) {
        static Outcome untaught(String reason) {
            return new Outcome(false, "learns as it goes, since " + reason);
        }
    }

    private final Firmware firmware;
    private final Config config;
    private final HomeAssistantSpec spec;

    /** The place of each channel's sensor. */
    private final List<Integer> sensors;

    private final ThrottledLog log;
    private final Snapshot now;
    private final List<Forecast> waiting;

    SelfTraining(Firmware firmware, HomeAssistantSpec spec, List<Integer> sensors, ThrottledLog log) {
        this.firmware = firmware;
        this.spec = spec;
        this.sensors = sensors;
        this.log = log;
        config = firmware.config();
        now = new Snapshot(firmware);
        waiting = firmware.pipeline().forecasts().stream()
                .filter(forecast -> OfflineForecast.progress(forecast) < 1
                        && sensors.containsAll(sources(forecast.spec().targets())))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private List<Integer> sources(List<Integer> places) {
        return OfflineForecast.sources(config, places, place -> false);
    }

    /** Does nothing without a date, and leaves for later what a recorder that is still starting refuses. */
    void attempt(Connection connection) throws IOException {
        while (!waiting.isEmpty() && now.refresh() && now.dated) {
            Forecast forecast = waiting.get(0);
            Outcome outcome;
            try {
                outcome = train(connection, forecast);
            } catch (Connection.Refusal e) {
                log.report("statistics", "Home Assistant has no statistics yet: " + e.getMessage());
                return;
            }
            String name = forecast.spec().name();
            if (outcome.isGoodNews()) {
                log.inform("training " + name, "forecast " + name + " " + outcome.words());
            } else {
                log.report("training " + name, "forecast " + name + " " + outcome.words());
            }
            waiting.remove(0);
        }
    }

    private Outcome train(Connection connection, Forecast live) throws IOException {
        // The live one's signals are bound to the present.
        ForecastSpec forecast =
                config.forecasts().get(firmware.pipeline().forecasts().indexOf(live));
        if (forecast.stepMillis() < Statistic.SLOT_MILLIS) {
            return Outcome.untaught("Home Assistant keeps no statistics finer than 5m");
        }
        long sinceMillis = now.epochMillis - Math.min(LONGEST_MILLIS, MOST_STEPS * forecast.stepMillis());
        Map<Integer, Statistic> history = new HashMap<>();
        for (int place : sources(forecast.sensors())) {
            if (sensors.contains(place)) {
                history.put(place, past(connection, place, sinceMillis));
            }
        }
        List<Statistic> needed = new ArrayList<>();
        for (int place : sources(forecast.targets())) {
            Statistic statistic = requireNonNull(history.get(place));
            if (!statistic.isEmpty() && forecast.targets().stream().allMatch(target -> mayComeLater(place, target))) {
                statistic.idleBeforeItsFirstRow();
            } else {
                needed.add(statistic);
            }
        }
        long firstMillis = firstMillis(needed);
        if (firstMillis == Long.MAX_VALUE) {
            return Outcome.untaught("Home Assistant has no statistics of "
                    + Words.list(needed.stream()
                            .filter(Statistic::isEmpty)
                            .map(statistic -> statistic.source().id())
                            .toList()));
        }
        Map<String, KnownAhead> known = known(connection, forecast, firstMillis);
        Pipeline pipeline = OfflineForecast.of(
                config,
                forecast,
                history.keySet().stream().collect(Collectors.toMap(place -> place, place -> Counting.NONE)),
                name -> known.getOrDefault(name, firmware.pipeline().series(name)));
        Forecast taught = play(connection, pipeline, history, firstMillis);
        if (OfflineForecast.progress(taught) == 0) {
            return Outcome.untaught(
                    "Home Assistant's statistics are too short" + remarks(history.values(), firstMillis));
        }
        if (!Handover.run(firmware, taught, live)) {
            return new Outcome(true, "already knows more than Home Assistant's statistics teach");
        }
        String days = Words.count(Math.max(1, (now.epochMillis - firstMillis) / Durations.DAY), "day");
        return new Outcome(
                true,
                "has learned from " + days + " of Home Assistant's statistics"
                        + remarks(history.values(), firstMillis));
    }

    /** In a sum of powers, a term after the first may be a device that was added since, such as a battery. */
    private boolean mayComeLater(int place, int target) {
        SensorSpec term = config.sensors().get(place);
        SensorSpec sum = config.sensors().get(target);
        return !sum.inputs().isEmpty()
                && sum.gain(0) > 0
                && !sources(sum.inputs().subList(0, 1)).contains(place)
                && !Double.isNaN(SensorSpec.wattsPer(term.unit()));
    }

    private static String remarks(Collection<Statistic> needed, long firstMillis) {
        boolean cutShort = needed.stream().anyMatch(other -> other.firstMillis() < firstMillis - Durations.WEEK);
        StringBuilder remarks = new StringBuilder();
        for (Statistic statistic : needed) {
            if (cutShort && statistic.firstMillis() == firstMillis) {
                remarks.append("; those of " + statistic.source().id() + " go back no further");
            }
            if (statistic.spikes() > 0) {
                remarks.append("; it left out " + Words.count(statistic.spikes(), "impossible rise") + " of "
                        + statistic.source().id());
            }
        }
        return remarks.toString();
    }

    /** An attribute has no statistics, and the id that stands for it finds none. */
    private Statistic past(Connection connection, int place, long sinceMillis) throws IOException {
        HomeAssistantSpec.Entity entity = spec.entities().get(sensors.indexOf(place));
        SensorSpec sensor = config.sensors().get(place);
        String id = entity.id() + entity.attribute().map(key -> "." + key).orElse("");
        Statistic.Source source =
                new Statistic.Source(id, Unit.of(sensor), sensor.counting().counts(), entity.sleep());
        Statistic own = new Statistic(connection, source, sinceMillis, now.epochMillis);
        List<List<Statistic>> plus = totals(connection, entity.history().plus(), sensor, entity, sinceMillis);
        List<List<Statistic>> minus = totals(connection, entity.history().minus(), sensor, entity, sinceMillis);
        for (int kind = 0; kind < plus.size(); kind++) {
            own.fillFrom(plus.get(kind), minus.get(minus.get(kind).isEmpty() ? 1 - kind : kind));
        }
        return own;
    }

    /** The entities', and then a supplier's. Those are of the same energy, and only fill what the first leave. */
    private List<List<Statistic>> totals(
            Connection connection,
            List<String> ids,
            SensorSpec sensor,
            HomeAssistantSpec.Entity entity,
            long sinceMillis)
            throws IOException {
        List<List<Statistic>> kinds = List.of(new ArrayList<>(), new ArrayList<>());
        for (String id : ids) {
            Statistic.Source source = new Statistic.Source(id, Unit.named(sensor.unit() + "h"), true, entity.sleep());
            kinds.get(HomeAssistantSpec.isEntity(id) ? 0 : 1)
                    .add(new Statistic(connection, source, sinceMillis, now.epochMillis));
        }
        return kinds;
    }

    /** From when all are there. One that sleeps counts as idle before its first row, unless all sleep. */
    private static long firstMillis(List<Statistic> needed) {
        return needed.stream()
                .filter(statistic -> !statistic.source().sleeps())
                .mapToLong(Statistic::firstMillis)
                .max()
                .orElse(needed.stream().mapToLong(Statistic::firstMillis).min().orElse(Long.MAX_VALUE));
    }

    private Map<String, KnownAhead> known(Connection connection, ForecastSpec forecast, long sinceMillis)
            throws IOException {
        Map<String, KnownAhead> known = new HashMap<>();
        for (HomeAssistantSpec.Weather weather : spec.weather()) {
            if (weather.history().isPresent()
                    && forecast.known().stream()
                            .anyMatch(signal -> signal.name().equals(weather.name()))) {
                Statistic.Source source = new Statistic.Source(
                        weather.history().get(), Optional.empty(), false, HomeAssistantSpec.Sleep.NEVER);
                Statistic past = new Statistic(connection, source, sinceMillis, now.epochMillis);
                known.put(
                        weather.name(),
                        new RecordedAhead(
                                weather.name(), past, firmware.pipeline().series(weather.name())));
            }
        }
        return known;
    }

    /** Up to the step in progress, so that its outlook is about the present. */
    private Forecast play(Connection connection, Pipeline pipeline, Map<Integer, Statistic> history, long firstMillis)
            throws IOException {
        Forecast forecast = pipeline.forecasts().get(0);
        long stepMillis = forecast.spec().stepMillis();
        StepGrid grid = StepGrid.of(stepMillis, LocalCalendar.of(config.board().zone()));
        double[] readings = new double[config.sensors().size()];
        Arrays.fill(readings, Double.NaN);
        Moment moment = new Moment();
        for (long index = grid.index(firstMillis); index < grid.index(now.epochMillis); index++) {
            long start = grid.startMillis(index);
            history.forEach((place, statistic) -> readings[place] =
                    inItsOwnUnit(config.sensors().get(place), statistic.mean(start, start + stepMillis)));
            pipeline.cycle(moment.set((start - firstMillis) * Durations.NANOS_PER_MILLI, start), readings);
            if (index % STEPS_AT_A_TIME == 0) {
                connection.listen(0);
            }
        }
        forecast.finish();
        return forecast;
    }

    private static double inItsOwnUnit(SensorSpec sensor, double raw) {
        double calibrated = sensor.calibration().apply(raw);
        return sensor.counting().counts()
                ? (calibrated - sensor.calibration().apply(0))
                        * (double) sensor.counting().perMillis()
                        / Durations.HOUR
                : calibrated;
    }
}
