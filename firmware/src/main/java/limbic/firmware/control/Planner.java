package limbic.firmware.control;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.energy.DemandCondition;
import limbic.firmware.learn.State;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.Part;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;

/** Plans the loads anew at each step, one after another, so that none counts the surplus or the room of an earlier. */
final class Planner implements Controller, Persistent {
    /** For so long after a start or a failure, what is missing may yet come. */
    private static final long PATIENCE_NANOS = 3 * Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private static final long DECIDING_NANOS = 1_000_000_000L;
    private static final long NEVER = Long.MIN_VALUE;

    private final PlannerSpec spec;

    /** A literal becomes a string when it is first used, which must not be in the loop. */
    private final String name;

    private final Load[] loads;
    private final Prospect prospect;
    private final HouseMeter house;
    private final Turns turns;
    private final Map<Motive, Request> requests = new EnumMap<>(Motive.class);

    /** The date, or without one the last that was known and the time that it has run since. */
    private long clockMillis = NEVER;

    private long lastNanos = NEVER;
    private long decidedNanos = NEVER;
    private long lackingNanos;
    private boolean outdated;

    Planner(PlannerSpec spec, Trigger.Sources sources, List<Alarm> alarms, List<Relay> relays) {
        this.spec = spec;
        name = spec.name();
        List<DemandCondition> demands = alarms.stream()
                .flatMap(alarm ->
                        alarm.condition() instanceof DemandCondition demand ? Stream.of(demand) : Stream.empty())
                .filter(demand -> !Double.isNaN(demand.sensor().wattsPerUnit()))
                .toList();
        prospect = new Prospect(spec.tariff(), sources.forecasts().get(spec.forecast()), demands);
        double meterWatts = 1000 * spec.tariff().kilowattsPerUnit();
        loads = spec.loads().stream()
                .map(load -> new Load(load, prospect, sources, relays.get(load.output()), meterWatts))
                .toArray(Load[]::new);
        Stream.of(Motive.values()).forEach(motive -> requests.put(motive, motive.request()));
        turns = new Turns(loads, prospect);
        house = new HouseMeter(sources.sensors().get(spec.house()), loads);
    }

    @Override
    public void measure(Moment now) {
        long cycleNanos = lastNanos == NEVER ? 0 : now.nanos() - lastNanos;
        lastNanos = now.nanos();
        clockMillis = now.dated() || clockMillis == NEVER
                ? now.epochMillis()
                : clockMillis + cycleNanos / Durations.NANOS_PER_MILLI;
        for (Load load : loads) {
            outdated |= load.account(now, clockMillis, cycleNanos);
        }
        house.measure(now, clockMillis, cycleNanos);
        lackingNanos = prospect.basis() == Basis.FORECAST ? 0 : Math.min(lackingNanos + cycleNanos, PATIENCE_NANOS);
    }

    @Override
    public void update(Moment now) {
        Basis basis = prospect.basisAt(now, house.smoothed());
        outdated |= basis != prospect.basis()
                || clockMillis < prospect.startMillis(0)
                || clockMillis >= prospect.startMillis(1);
        if (outdated) {
            prospect.refresh(clockMillis, basis, house.usualImport());
        } else if (now.nanos() - decidedNanos < DECIDING_NANOS) {
            return;
        }
        boolean inDoubt = basis != Basis.FORECAST && lackingNanos < PATIENCE_NANOS;
        // The others plan around those that have no choice left.
        for (int l = 0; outdated && l < loads.length; l++) {
            if (loads[l].isPressed()) {
                loads[l].replan(clockMillis, house.smoothed());
            }
        }
        double claimed = 0;
        for (Load load : loads) {
            double net = house.smoothed() + claimed;
            if (outdated && !load.isPressed()) {
                load.replan(clockMillis, net);
            }
            load.consider(now, clockMillis, net, inDoubt);
            claimed += load.claim();
        }
        turns.give(now, house.smoothed());
        outdated = false;
        decidedNanos = now.nanos();
    }

    @Override
    public Request request(int output) {
        for (Load load : loads) {
            if (load.spec().output() == output) {
                return requests.getOrDefault(load.motive(), Request.NONE);
            }
        }
        return Request.NONE;
    }

    @Override
    public List<Load> loads() {
        return List.of(loads);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Integer> outputs() {
        return spec.outputs();
    }

    @Override
    public List<Part> running(String board) {
        return Stream.concat(
                        Stream.of(new Part("plan\t" + board, this)),
                        Stream.of(loads)
                                .map(load -> new Part(
                                        "load\t" + board + "\t" + load.spec().name(), load.day)))
                .toList();
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        clockMillis = state.exchange(clockMillis);
        house.exchange(state, revision);
    }
}
