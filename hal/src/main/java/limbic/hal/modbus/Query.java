package limbic.hal.modbus;

import limbic.hal.ModbusClient;
import limbic.hal.device.SharedReadings;

/** Something that a unit is asked in each round. It stops at the first silence. */
interface Query {
    default boolean isWanted(long nowNanos) {
        return true;
    }

    /** {@code alive} says whether the unit answered the request before this one. */
    Reply fetch(ModbusClient client, SharedReadings readings, long nowNanos, boolean alive);
}
