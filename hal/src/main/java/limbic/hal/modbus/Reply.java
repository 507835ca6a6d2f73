package limbic.hal.modbus;

import limbic.hal.ModbusClient;
import limbic.hal.ModbusTable;

/** How a request ended. */
public enum Reply {
    DATA,
    /** The unit has not got all of those registers. */
    REFUSAL,
    /** It is busy or broken. */
    FAILURE,
    SILENCE;

    private static final int ILLEGAL_ADDRESS = 2;
    private static final int ILLEGAL_VALUE = 3;
    private static final int NO_PATH_AT_GATEWAY = 10;
    private static final int SILENT_BEHIND_GATEWAY = 11;

    static Reply to(ModbusClient client, int unit, ModbusTable table, int address, int[] words) {
        if (client.read(unit, table, address, words)) {
            return DATA;
        }
        return switch (client.exceptionCode()) {
            case 0, NO_PATH_AT_GATEWAY, SILENT_BEHIND_GATEWAY -> SILENCE;
            case ILLEGAL_ADDRESS, ILLEGAL_VALUE -> REFUSAL;
            default -> FAILURE;
        };
    }
}
