package limbic.firmware.link.mqtt;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Home Assistant's device and state classes. It converts by the first, and keeps statistics by the second. */
record SensorClasses(String currency) {
    private static final String DEVICE_CLASS = "device_class";
    private static final Map<String, List<String>> UNITS_OF_CLASS = Map.of(
            "power",
            List.of("W", "kW", "MW"),
            "energy",
            List.of("Wh", "kWh", "MWh"),
            "voltage",
            List.of("mV", "V"),
            "current",
            List.of("mA", "A"),
            "temperature",
            List.of("°C", "°F", "K"),
            "frequency",
            List.of("Hz", "kHz"),
            "pressure",
            List.of("Pa", "hPa", "kPa", "mbar", "bar", "psi"),
            "apparent_power",
            List.of("VA"),
            "duration",
            List.of("s", "min", "h", "d"),
            "volume_flow_rate",
            List.of("L/min", "m³/h"));

    /** Money needs its code of ISO 4217. */
    Optional<String> of(String unit) {
        if (unit.equals(currency) && unit.matches("[A-Z]{3}")) {
            return Optional.of("monetary");
        }
        return UNITS_OF_CLASS.keySet().stream()
                .filter(deviceClass ->
                        UNITS_OF_CLASS.getOrDefault(deviceClass, List.of()).contains(unit))
                .findFirst();
    }

    /**
     * Gives a component its state class. An amount may only be a total, so one that is no {@code meter} has none. A
     * difference loses its device class, since 1 °C of it would be converted to 33.8 °F.
     */
    static void complete(Map<String, Object> component, boolean difference, boolean meter) {
        if (difference) {
            component.remove(DEVICE_CLASS);
        }
        String deviceClass = String.valueOf(component.get(DEVICE_CLASS));
        if (!deviceClass.matches("energy|gas|water|monetary")) {
            component.put("state_class", "measurement");
        } else if (meter && !deviceClass.equals("monetary")) {
            component.put("state_class", "total");
        }
    }
}
