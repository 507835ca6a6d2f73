package limbic.hal.modbus;

import limbic.hal.ModbusClient;
import limbic.hal.ModbusTable;
import limbic.hal.MonotonicClock;
import limbic.hal.device.RemoteSwitch;

/**
 * A coil or a holding register that an output switches.
 *
 * @param readsBack whether it can be read, to confirm it
 */
public record ModbusSwitch(int unit, ModbusTable table, int address, int onValue, int offValue, boolean readsBack) {
    /** Sends the command if it is due. Returns false if that has failed. */
    boolean attend(ModbusClient client, RemoteSwitch remote, MonotonicClock clock) {
        if (!remote.isDue(clock.nanos())) {
            return true;
        }
        boolean on = remote.wanted();
        boolean coil = table == ModbusTable.COIL;
        // A register may be kept in flash, which each write wears.
        boolean arrived = (readsBack && !coil && look(client, remote, on) && remote.agrees())
                || (client.write(unit, coil, address, on ? onValue : offValue)
                        && (!readsBack || look(client, remote, on)));
        if (arrived && !readsBack) {
            remote.report(on);
        }
        int code = client.exceptionCode();
        remote.explain(
                arrived
                        ? null
                        : code == 0
                                ? "the unit does not answer: check unit_id, address, and the line or the host"
                                : "the unit refuses it with exception " + code + ": check address and registers");
        remote.tried(on, arrived, clock.nanos());
        return arrived;
    }

    /** Any other value than the one that is wanted counts as the opposite. Returns whether it was read. */
    private boolean look(ModbusClient client, RemoteSwitch remote, boolean wanted) {
        int[] entry = new int[1];
        boolean read = client.read(unit, table, address, entry);
        if (read) {
            remote.report(wanted == (entry[0] == (wanted ? onValue : offValue)));
        }
        return read;
    }
}
