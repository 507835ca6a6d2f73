package limbic.rigs;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import limbic.firmware.energy.DemandCondition;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.tools.testing.SteppedRig;

/** A house under a demand alarm with a cap of 4,000 W. Its loads obey their pins, and it has a meter of its own. */
final class GuardedHouse {
    static final int CAR = 17;
    static final int BOILER = 27;

    private static final long QUARTER = 15 * Durations.MINUTE;

    final SteppedRig rig;

    /** What is drawn beside the loads. */
    double watts = 1000;

    /** As "SECOND PIN cut" or "SECOND PIN runs", in seconds of running. */
    final List<String> switchings = new ArrayList<>();

    private final Map<Long, Double> means = new TreeMap<>();
    private final Map<Integer, Boolean> cut = new TreeMap<>(Map.of(CAR, false, BOILER, false));
    private long seconds;

    /** The keys go to the alarm. The outputs {@code car} and {@code boiler} are plugged in if it sheds them. */
    GuardedHouse(String start, String keys) throws HardwareException {
        rig = new SteppedRig("""
                board.zone = "Europe/Brussels"
                device.adc.type = "ads1115"
                sensor.power = { device = "adc", channel = 0, scale = 4000, unit = "W" }
                sensor.mean = { device = "adc", channel = 1, scale = 4000, unit = "W" }
                sensor.peak = { device = "adc", channel = 2, scale = 4000, unit = "W" }
                schedule.day = { from = "07:00", until = "21:00" }
                alarm.cap = { type = "demand", sensor = "power", above = 4000, %s }
                output.car = { pin = 17, load = 3000 }
                output.boiler = { pin = 27, load = 2000, min_on = "2m", min_off = "3m" }
                """.formatted(keys), Instant.parse(start).toEpochMilli());
        rig.signals[0] = time -> drawn();
    }

    private double drawn() {
        double drawn = watts;
        for (int output : rig.config.controllers().stream()
                .flatMap(guard -> guard.outputs().stream())
                .toList()) {
            drawn += isCut(rig.config.outputs().get(output).pin())
                    ? 0
                    : rig.config.outputs().get(output).load();
        }
        return drawn;
    }

    boolean isCut(int pin) {
        return rig.harness.board().pin(pin).isHigh();
    }

    GuardedHouse draw(double newWatts, String duration) {
        watts = newWatts;
        for (long left = Durations.parseMillis(duration); left > 0; left -= Durations.SECOND, seconds++) {
            long quarter = rig.clock.epochMillis() / QUARTER;
            rig.run("1s");
            means.merge(quarter, drawn() * Durations.SECOND / QUARTER, Double::sum);
            for (int pin : List.of(CAR, BOILER)) {
                if (cut.put(pin, isCut(pin)) != isCut(pin)) {
                    switchings.add(seconds + " " + pin + (isCut(pin) ? " cut" : " runs"));
                }
            }
        }
        return this;
    }

    /** Nothing is drawn meanwhile. */
    GuardedHouse restart(String off) throws HardwareException {
        rig.restart(off);
        return this;
    }

    /** Of each quarter-hour, by its own meter. */
    List<Double> means() {
        return List.copyOf(means.values());
    }

    record Demand(double monthPeak, double cap, double projected, double headroom) {}

    Demand demand() {
        DemandCondition demand = (DemandCondition) rig.alarm().condition();
        return new Demand(demand.cap().monthPeak(), demand.cap().present(), demand.projected(), demand.headroom());
    }
}
