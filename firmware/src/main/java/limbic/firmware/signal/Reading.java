package limbic.firmware.signal;

import java.util.function.DoubleSupplier;

/**
 * A figure that a part of the pipeline publishes. Every view shows it without knowing the part's kind.
 *
 * @param name its key in JSON, and the end of its metric's name
 * @param topic the beginning of its MQTT topic and entity id
 * @param label what a person calls it
 * @param meaning the same as a sentence
 * @param value only the loop thread may ask, and it is not finite while unknown
 * @param isDifference whether no change of unit may shift it
 */
public record Reading(
        String name,
        String topic,
        String label,
        String meaning,
        String unit,
        DoubleSupplier value,
        boolean isDifference) {
    public Reading(String name, String topic, String label, String meaning, String unit, DoubleSupplier value) {
        this(name, topic, label, meaning, unit, value, false);
    }
}
