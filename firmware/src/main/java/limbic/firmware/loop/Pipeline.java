package limbic.firmware.loop;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.config.Config;
import limbic.firmware.control.AlarmRequester;
import limbic.firmware.control.Arbiter;
import limbic.firmware.control.Controller;
import limbic.firmware.control.ControllerSpec;
import limbic.firmware.control.Load;
import limbic.firmware.control.Outlet;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.control.Relay;
import limbic.firmware.control.Requester;
import limbic.firmware.estimate.DerivedSensors;
import limbic.firmware.estimate.Estimate;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.Pace;
import limbic.firmware.forecast.TimeSeries;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.hal.device.RemoteSwitch;
import org.jspecify.annotations.Nullable;

/**
 * Sensors and estimates, then forecasts, controllers and alarms. A board and a replayed file both go through it, and it
 * knows neither.
 */
public final class Pipeline {
    private final LocalCalendar calendar;
    private final Sensor[] sensors;
    private final Sensor[] counters;
    private final Forecast[] forecasts;
    private final Alarm[] alarms;
    private final Relay[] relays;
    private final DerivedSensors derived;
    private final LearningGuard[] guards;
    private final Controller[] controllers;
    private final Load[] loads;
    private final List<Arbiter> arbiters;

    private final Changes changes;
    private final EventRing events = new EventRing();
    private final Map<String, TimeSeries> supplied = new ConcurrentHashMap<>();
    private Consumer<Moment> afterCycle = now -> {};
    private @Nullable Moment lastCycle;

    public Pipeline(
            List<SensorSpec> sensorSpecs,
            List<ForecastSpec> forecastSpecs,
            List<AlarmSpec> alarmSpecs,
            List<ControllerSpec> controllerSpecs,
            List<OutputSpec> outputSpecs,
            ZoneId zone,
            Pace pace) {
        calendar = LocalCalendar.of(zone);
        sensors = sensorSpecs.stream().map(Sensor::new).toArray(Sensor[]::new);
        counters = Stream.of(sensors)
                .filter(sensor -> sensor.spec().counting().counts())
                .toArray(Sensor[]::new);
        try {
            derived = new DerivedSensors(sensors(), calendar, pace.periodMillis());
            forecasts = forecastSpecs.stream()
                    .map(spec -> new Forecast(spec.suppliedBy(this::series), sensors(), calendar, pace))
                    .toArray(Forecast[]::new);
        } catch (OutOfMemoryError e) {
            throw HeapCheck.exhausted();
        }
        relays = outputSpecs.stream()
                .map(spec -> new Relay(spec, pace.periodMillis()))
                .toArray(Relay[]::new);
        Trigger.Sources sources = new Trigger.Sources(sensors(), forecasts(), calendar);
        alarms = alarmSpecs.stream()
                .map(spec -> new Alarm(spec, spec.trigger().start(sources), sensors()))
                .toArray(Alarm[]::new);
        guards = estimates().stream()
                .map(estimate -> new LearningGuard(estimate, sensors(), alarms()))
                .toArray(LearningGuard[]::new);
        controllers = controllerSpecs.stream()
                .map(spec -> spec.suppliedBy(this::series).start(sources, alarms(), relays()))
                .toArray(Controller[]::new);
        loads = Stream.of(controllers)
                .flatMap(controller -> controller.loads().stream())
                .toArray(Load[]::new);
        List<Requester> requesters = Stream.<Requester>concat(
                        Stream.of(alarms).map(AlarmRequester::new), Stream.of(controllers))
                .toList();
        arbiters = IntStream.range(0, relays.length)
                .mapToObj(place -> new Arbiter(place, relays[place], requesters))
                .toList();
        changes = new Changes(sensors, alarms, relays.length, events);
    }

    public static Pipeline of(Config config) {
        return new Pipeline(
                config.sensors(),
                config.forecasts(),
                config.alarms(),
                config.controllers(),
                config.outputs(),
                config.board().zone(),
                Pace.live(config.board().periodMillis()));
    }

    /** One cycle of recorded readings, which have neither pulses nor a bus. */
    public void cycle(Moment now, double[] readings) {
        noteTheDay(now);
        for (int s = 0; s < sensors.length; s++) {
            if (!sensors[s].spec().isDerived()) {
                sensors[s].update(now.nanos(), readings[s], 0, false);
            }
        }
        cycle(now);
    }

    /** Before the sensors' update, since a daily total's reset is known by its time. */
    void noteTheDay(Moment now) {
        for (Sensor counter : counters) {
            counter.noteTheDay(now.nanos(), calendar.date(now.epochMillis()));
        }
    }

    /** One cycle, in which the sensors that are measured have had their update. */
    void cycle(Moment now) {
        derived.update(now);
        for (Controller controller : controllers) {
            controller.measure(now);
        }
        changes.reportSensors(now);
        for (int f = 0; f < forecasts.length; f++) {
            forecasts[f].sample(now);
            changes.reportMoves(now, f, forecasts[f]);
        }
        for (Relay relay : relays) {
            relay.update(now);
        }
        for (Controller controller : controllers) {
            controller.update(now);
        }
        for (int a = 0; a < alarms.length; a++) {
            if (alarms[a].endExcursion()) {
                changes.reportAlarm(now, a);
            }
            alarms[a].update(now);
            if (alarms[a].condition().takeUnsavedChange()) {
                changes.urgent.condition(a, now);
            }
        }
        for (LearningGuard guard : guards) {
            guard.learn();
        }
        lastCycle = now;
        afterCycle.accept(now);
        changes.reportAlarms(now);
    }

    /** After the {@code last} cycle, for sensors that have been given newer excursions. */
    void judgeExcursions(Moment last) {
        derived.sumExcursions();
        for (Alarm alarm : alarms) {
            alarm.judgeExcursions();
        }
        changes.reportAlarms(last);
    }

    /** The one way in for every command. Only the thread that cycles may call this. */
    public void execute(Command command, long nowNanos) {
        if (command.action.isForALoad()) {
            command.applyTo(loads[command.subjects[0]], nowNanos);
            tell(command, command.subjects[0]);
            return;
        }
        boolean told = false;
        for (int which = 0; which < command.subjects.length; which++) {
            int a = command.subjects[which];
            for (int g = 0; command.action == Command.Action.ACCEPT && g < guards.length; g++) {
                guards[g].acceptAsNormal(a);
            }
            if (command.applyTo(which, alarms[a], nowNanos)) {
                changes.noteActor(a, command.actor);
                tell(command, a);
                told = true;
            }
        }
        if (!told) {
            tell(command, command.subjects.length == 1 ? command.subjects[0] : EventSlot.NONE);
        }
        // Before the first cycle an alarm has found nothing to report.
        if (lastCycle != null) {
            changes.reportAlarms(lastCycle);
        }
    }

    private void tell(Command command, int subject) {
        if (lastCycle != null) {
            events.postCommand(lastCycle, subject, command);
        }
    }

    /** At start-up: that alarm's state is to be reported once it is sure, even if it is normal. */
    public void askForState(int alarm) {
        changes.askForState(alarm);
    }

    /** At start-up. It is called at the end of each cycle, on the thread that cycles, and must not allocate. */
    public void listen(Consumer<Moment> listener) {
        afterCycle = afterCycle.andThen(listener);
    }

    UrgentChanges urgent() {
        return changes.urgent;
    }

    /** Where a service puts a signal that is known ahead. This is for start-up. */
    public TimeSeries series(String name) {
        return supplied.computeIfAbsent(name, TimeSeries::new);
    }

    public EventRing events() {
        return events;
    }

    /** Like those that follow, this allocates, so it is for start-up. */
    public List<Sensor> sensors() {
        return List.of(sensors);
    }

    public List<Estimate> estimates() {
        return derived.estimates();
    }

    /** Whether an alarm watches any estimate's sensors, and so keeps it from learning while it stands. */
    public boolean holdsAnEstimate(int alarm) {
        return Stream.of(guards).anyMatch(guard -> guard.watchesOwn[alarm]);
    }

    public List<Forecast> forecasts() {
        return List.of(forecasts);
    }

    public List<Alarm> alarms() {
        return List.of(alarms);
    }

    /** One for each output. */
    public List<Relay> relays() {
        return List.of(relays);
    }

    /** At start-up, on a real board: the outputs without pins are no longer twins. */
    void connectSwitches() {
        for (Relay relay : relays) {
            if (relay.spec().outlet() != null && relay.spec().outlet().isReal()) {
                requireNonNull(relay.remote()).connect();
            }
        }
    }

    /** Those that a sender must serve, by where they are. */
    public Map<Outlet, RemoteSwitch> connectedSwitches() {
        Map<Outlet, RemoteSwitch> switches = new LinkedHashMap<>();
        for (Relay relay : relays) {
            if (relay.remote() != null && relay.remote().isConnected()) {
                switches.put(requireNonNull(relay.spec().outlet()), relay.remote());
            }
        }
        return switches;
    }

    /** The most important first. */
    public List<Load> loads() {
        return List.of(loads);
    }

    public List<Controller> controllers() {
        return List.of(controllers);
    }

    /** One for each output. Whoever has the pins gives them their turns. */
    public List<Arbiter> arbiters() {
        return arbiters;
    }

    /** What its parts publish beside their values and states. */
    public List<ReadingGroup> readings() {
        Stream<ReadingGroup> ofAlarms = Stream.of(alarms)
                .flatMap(alarm -> alarm.condition().readings(alarm.spec().name()).stream());
        // Of two alarms that watch one sensor, the first says what it expects.
        Set<List<String>> seen = new HashSet<>();
        return Stream.of(
                        ofAlarms,
                        derived.readings().stream(),
                        Stream.of(controllers).flatMap(each -> each.readings().stream()))
                .flatMap(groups -> groups)
                .filter(group -> seen.add(List.of(group.kind(), group.owner())))
                .toList();
    }
}
