package limbic.tools.backtest;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.control.Relay;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.energy.EnergyTariff;
import limbic.firmware.signal.SensorSpec;

/** Feeds each planned load back into the meter, the demand alarms' sensors and its own sensor. */
final class PlannedLoads {
    /** Adds a power, in a sensor's unit, to that sensor or to what it is made of. */
    interface Adder {
        void add(int sensor, double power, double[] values);
    }

    private final Config config;
    private final FileSignals history;
    private final List<LoadSpec> loads;
    private final int[] meters;
    private final double meterWatts;

    PlannedLoads(Config config, FileSignals history) {
        this.config = config;
        this.history = history;
        loads = config.loads();
        List<Integer> all = Stream.concat(
                        config.tariff().map(EnergyTariff::meter).stream(),
                        config.alarms().stream()
                                .flatMap(alarm -> alarm.trigger() instanceof DemandTrigger demand
                                        ? Stream.of(demand.sensor())
                                        : Stream.empty())
                                .filter(sensor -> !Double.isNaN(watts(sensor))))
                .toList();
        // Two that are made of the same sensor get it once, through that one.
        Set<Integer> reached = new HashSet<>();
        meters = all.stream()
                .filter(sensor -> reached.add(firstSource(sensor)))
                .mapToInt(Integer::intValue)
                .toArray();
        meterWatts = meters.length == 0 ? Double.NaN : watts(meters[0]);
    }

    private int firstSource(int sensor) {
        SensorSpec spec = config.sensors().get(sensor);
        return spec.inputs().isEmpty() || history.has(spec.name())
                ? sensor
                : firstSource(spec.inputs().get(0));
    }

    private double watts(int sensor) {
        return config.sensors().get(sensor).wattsPerUnit();
    }

    /** Whether that sensor shows what a load draws. */
    boolean feeds(int sensor) {
        return loads.stream().anyMatch(load -> load.draws().equals(OptionalInt.of(sensor)));
    }

    /** Where the file has a load's own sensor, it has the load too, as it ran then. */
    void takeOut(double[] values, Adder adder) {
        for (LoadSpec load : loads) {
            if (load.draws().isPresent()) {
                int own = load.draws().getAsInt();
                add(Double.isNaN(values[own]) ? 0 : -values[own] * watts(own), values, adder);
                values[own] = 0;
            }
        }
    }

    void putIn(List<Relay> relays, double[] values, Adder adder) {
        for (LoadSpec load : loads) {
            double drawn = relays.get(load.output()).on() ? load.power() * meterWatts : 0;
            add(drawn, values, adder);
            load.draws().ifPresent(own -> values[own] = drawn / watts(own));
        }
    }

    private void add(double drawnWatts, double[] values, Adder adder) {
        for (int meter : meters) {
            adder.add(meter, drawnWatts / watts(meter), values);
        }
    }
}
