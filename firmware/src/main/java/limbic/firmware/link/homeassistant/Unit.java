package limbic.firmware.link.homeassistant;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import limbic.firmware.signal.Calibration;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;

/**
 * A unit that can be converted. {@code kind} is Home Assistant's word, and one of it is {@code size} of the kind's
 * first.
 */
record Unit(String name, String kind, double size, double zero) {
    /** Fewer than a double has, so that a total's last digit stays its last. */
    private static final MathContext DIGITS = new MathContext(14);

    private static final List<Unit> ALL = List.of(
            new Unit("W", "power", 1, 0),
            new Unit("mW", "power", 1e-3, 0),
            new Unit("kW", "power", 1e3, 0),
            new Unit("MW", "power", 1e6, 0),
            new Unit("GW", "power", 1e9, 0),
            new Unit("BTU/h", "power", 1055.05585262 / 3600, 0),
            new Unit("Wh", "energy", 1, 0),
            new Unit("mWh", "energy", 1e-3, 0),
            new Unit("kWh", "energy", 1e3, 0),
            new Unit("MWh", "energy", 1e6, 0),
            new Unit("GWh", "energy", 1e9, 0),
            new Unit("TWh", "energy", 1e12, 0),
            new Unit("cal", "energy", 4.184 / 3600, 0),
            new Unit("kcal", "energy", 4.184e3 / 3600, 0),
            new Unit("Mcal", "energy", 4.184e6 / 3600, 0),
            new Unit("Gcal", "energy", 4.184e9 / 3600, 0),
            new Unit("J", "energy", 1.0 / 3600, 0),
            new Unit("kJ", "energy", 1e3 / 3600, 0),
            new Unit("MJ", "energy", 1e6 / 3600, 0),
            new Unit("GJ", "energy", 1e9 / 3600, 0),
            new Unit("°C", "temperature", 1, 0),
            new Unit("°F", "temperature", 5.0 / 9, 32),
            new Unit("K", "temperature", 1, 273.15),
            new Unit("L", "volume", 1, 0),
            new Unit("m³", "volume", 1e3, 0),
            new Unit("gal", "volume", 3.785411784, 0),
            new Unit("ft³", "volume", 28.316846592, 0));

    static Optional<Unit> named(String name) {
        return ALL.stream().filter(unit -> unit.name.equals(name)).findFirst();
    }

    /** That in which a sensor wants its readings. One that is calibrated takes them as they come. */
    static Optional<Unit> of(SensorSpec sensor) {
        Calibration calibration = sensor.calibration();
        if (!(calibration instanceof Calibration.Linear)
                || calibration.apply(0) != 0
                || Math.abs(calibration.apply(1)) != 1) {
            return Optional.empty();
        }
        if (!sensor.counting().counts()) {
            return named(sensor.unit());
        }
        return sensor.counting().perMillis() == Durations.HOUR ? named(sensor.unit() + "h") : Optional.empty();
    }

    double convert(double value, Unit from) {
        return from.equals(this) || Double.isNaN(value)
                ? value
                : new BigDecimal((value - from.zero) * from.size / size + zero, DIGITS).doubleValue();
    }
}
