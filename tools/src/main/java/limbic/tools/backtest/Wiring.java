package limbic.tools.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.control.Relay;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.Derivation;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.sim.DeferredLoad;
import limbic.tools.sim.Signal;

/** What each sensor would have read: the history, with the loads as the outputs leave them. */
final class Wiring {
    /** A sensor that the file lacks waits for ever, so that it is not taken to have failed. */
    private static final long FOR_EVER_MILLIS = 36_500 * Durations.DAY;

    /** An output's load. Without a column of its own, it is not in the history, and always wants to run. */
    static final class Load {
        final int output;
        final boolean recorded;
        final DeferredLoad energy;

        /** Those of the demand alarms that switch it. */
        private final int[] sensors;

        private final Signal wanted;

        private Load(int output, OutputSpec spec, boolean recorded, Signal column, int[] sensors) {
            this.output = output;
            this.recorded = recorded;
            this.sensors = sensors;
            wanted = recorded ? column : epochMillis -> spec.load();
            energy = new DeferredLoad(spec.load());
        }
    }

    /** With the loads as they were in the last sample, before the outputs had their say. */
    final double[] readings;

    /** Until the next sample: without the loads, with them never cut, and with them as the outputs are now. */
    final double[] alone;

    final double[] unshed;
    final double[] shed;

    /** As {@link #shed}, without the planned loads. */
    final double[] unplanned;

    final List<Load> loads = new ArrayList<>();

    private final Config config;
    private final PlannedLoads planned;
    private final List<SensorSpec> sensors = new ArrayList<>();
    private final Signal[] signals;
    private final boolean[] fed;
    private final double[] wanted;
    private final double[] drawn;

    Wiring(Config config, FileSignals history) {
        this.config = config;
        int count = config.sensors().size();
        readings = new double[count];
        alone = new double[count];
        unshed = new double[count];
        shed = new double[count];
        unplanned = new double[count];
        planned = new PlannedLoads(config, history);
        fed = new boolean[count];
        signals = new Signal[count];
        Set<Integer> unfit = metersRegisters(config);
        for (int s = 0; s < count; s++) {
            SensorSpec sensor = config.sensors().get(s);
            boolean recorded = history.has(sensor.name()) && !unfit.contains(s);
            signals[s] = recorded ? history.signal(sensor.name()) : epochMillis -> Double.NaN;
            fed[s] = recorded || isFedByOthers(sensor) || planned.feeds(s);
            if (fed[s] && !recorded && sensor.counting().counts()) {
                throw new InputException("sensor " + Words.quote(sensor.name())
                        + " is the rise of a sum of totals: give" + " their columns to it, as --column " + sensor.name()
                        + "=A --plus B --counter " + sensor.name());
            }
            sensors.add(inItsOwnUnit(sensor, recorded));
        }
        for (int o = 0; o < config.outputs().size(); o++) {
            OutputSpec output = config.outputs().get(o);
            int[] meters = metersOf(o);
            if (output.load() > 0 && meters.length > 0) {
                boolean recorded = history.has(output.name())
                        && sensors.stream().noneMatch(sensor -> sensor.name().equals(output.name()));
                loads.add(new Load(o, output, recorded, history.signal(output.name()), meters));
            }
        }
        wanted = new double[loads.size()];
        drawn = new double[loads.size()];
    }

    /** An estimate's last input is its target, and it goes on without some of the others. */
    private boolean isFedByOthers(SensorSpec sensor) {
        List<Boolean> own = sensor.inputs().stream().map(input -> fed[input]).toList();
        return sensor.isLearned()
                ? own.get(own.size() - 1) && own.indexOf(true) < own.size() - 1
                : sensor.isDerived() && !own.contains(false);
    }

    /** What the meter made of the past knows nothing of a load that is cut here. */
    private static Set<Integer> metersRegisters(Config config) {
        return config.alarms().stream()
                .flatMap(alarm -> alarm.trigger() instanceof DemandTrigger demand && demand.guarded()
                        ? Stream.concat(demand.registers().mean().stream(), demand.registers().peak().stream())
                        : Stream.empty())
                .collect(Collectors.toSet());
    }

    private static SensorSpec inItsOwnUnit(SensorSpec sensor, boolean recorded) {
        SensorSpec.Checks checks = sensor.checks();
        SensorSpec.Checks patient = new SensorSpec.Checks(checks.least(), checks.most(), FOR_EVER_MILLIS, 0);
        return sensor.replayed(
                recorded, Counting.NONE, sensor.smoothing(), recorded || sensor.isDerived() ? checks : patient);
    }

    private int[] metersOf(int output) {
        return config.alarms().stream()
                .filter(alarm -> config.outputsOf(alarm).contains(output))
                .flatMapToInt(alarm -> alarm.trigger() instanceof DemandTrigger demand
                        ? IntStream.of(demand.sensor())
                        : IntStream.empty())
                .distinct()
                .toArray();
    }

    /** As the pipeline is to have them. */
    List<SensorSpec> sensors() {
        return sensors;
    }

    /** Whether the file gives it, or what it is made of. */
    boolean isFed(int sensor) {
        return fed[sensor];
    }

    /** The sensors with a column that this one rests on. */
    IntStream sources(int sensor) {
        return sensors.get(sensor).isDerived()
                ? sensors.get(sensor).inputs().stream().flatMapToInt(this::sources)
                : IntStream.of(sensor);
    }

    /** The share of its energy that an output's load got, or NaN if it has none. */
    double served(int output) {
        return loads.stream()
                .filter(load -> load.output == output)
                .mapToDouble(load -> load.energy.served())
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Before a cycle. */
    void read(long epochMillis, List<Relay> relays) {
        for (int s = 0; s < signals.length; s++) {
            alone[s] = signals[s].at(epochMillis);
        }
        planned.takeOut(alone, this::add);
        for (int l = 0; l < wanted.length; l++) {
            Load load = loads.get(l);
            double power = load.wanted.at(epochMillis);
            wanted[l] = power > 0 ? power : 0;
            drawn[l] = load.energy.next(
                    wanted[l], relays.get(load.output).on(), config.board().periodMillis());
            add(load, load.recorded ? -wanted[l] : 0, alone);
        }
        withLoads(drawn, readings);
        addPlanned(relays, readings);
    }

    /** After the outputs have switched. */
    void settle(List<Relay> relays) {
        for (int l = 0; l < wanted.length; l++) {
            Load load = loads.get(l);
            drawn[l] = load.energy.draw(
                    wanted[l], relays.get(load.output).on(), config.board().periodMillis());
        }
        withLoads(wanted, unshed);
        withLoads(drawn, shed);
        System.arraycopy(shed, 0, unplanned, 0, shed.length);
        addPlanned(relays, unshed);
        addPlanned(relays, shed);
        sumUp(alone);
        sumUp(unplanned);
        sumUp(unshed);
        sumUp(shed);
    }

    private void addPlanned(List<Relay> relays, double[] values) {
        planned.putIn(relays, values, this::add);
    }

    private void withLoads(double[] powers, double[] values) {
        System.arraycopy(alone, 0, values, 0, alone.length);
        for (int l = 0; l < powers.length; l++) {
            add(loads.get(l), powers[l], values);
        }
    }

    private void add(Load load, double power, double[] values) {
        for (int sensor : load.sensors) {
            add(sensor, power, values);
        }
    }

    /** A sum gets it through its first term. */
    private void add(int sensor, double power, double[] values) {
        SensorSpec spec = sensors.get(sensor);
        if (!spec.isDerived()) {
            values[sensor] += power;
            return;
        }
        if (!spec.isAdditive()) {
            throw new InputException("a load cannot be added to sensor " + Words.quote(spec.name())
                    + ", which is no sum: give the column of its own readings");
        }
        double scale = spec.calibration().apply(1) - spec.calibration().apply(0);
        add(spec.inputs().get(0), power / (spec.gain(0) * scale), values);
    }

    /** Fills in what is computed, and drops what no working sensor gives. */
    private void sumUp(double[] values) {
        for (int s = 0; s < values.length; s++) {
            SensorSpec spec = sensors.get(s);
            Derivation derivation = spec.derivation();
            if (derivation != null) {
                values[s] = spec.calibration().apply(derivation.of(values));
            }
            // The house alone is summed first, and says whether the sensor worked.
            boolean works = alone[s] >= spec.checks().least()
                    && alone[s] <= spec.checks().most();
            values[s] = works ? values[s] : Double.NaN;
        }
    }
}
