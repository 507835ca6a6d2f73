package limbic.hal.modbus;

import java.util.List;
import limbic.hal.ModbusClient;
import limbic.hal.ModbusTable;
import limbic.hal.device.SharedReadings;

/**
 * The first inverter or meter in a unit's chain of SunSpec models. One request reads the model's id, its values and
 * their scale factors, so that a layout that has changed is searched anew, and never misread.
 */
final class SunSpecQuery implements Query {
    private static final int MARK = 0x53756E53;
    private static final int END_OF_CHAIN = 0xFFFF;
    private static final int ADDRESSES = 0x10000;
    private static final int MOST_MODELS = 64;
    private static final int NOT_FOUND = -1;

    private final int[] bases = {40_000, 50_000, 0};
    private final int unit;
    private final RegisterMap map;
    private final Span integers;
    private final Span floats;
    private final Troubles troubles;
    private final int[] header = new int[2];
    private int base;
    private int address = NOT_FOUND;
    private int model;

    SunSpecQuery(int unit, RegisterMap map, List<Span.Member> integers, List<Span.Member> floats) {
        this.unit = unit;
        this.map = map;
        this.integers = new Span(0, integers);
        this.floats = new Span(0, floats);
        troubles = Troubles.of(unit, map == RegisterMap.SUNSPEC_METER ? "SunSpec meter" : "SunSpec inverter", "meter");
    }

    @Override
    public Reply fetch(ModbusClient client, SharedReadings readings, long nowNanos, boolean alive) {
        Reply reply = address == NOT_FOUND ? search(client) : Reply.DATA;
        Span span = map.hasFloatModel(model) ? floats : integers;
        if (reply == Reply.DATA) {
            reply = Reply.to(client, unit, ModbusTable.HOLDING, address, span.words);
            reply = reply == Reply.DATA && span.words[0] != model ? Reply.REFUSAL : reply;
        }
        if (reply == Reply.DATA) {
            span.deliver(readings);
        } else {
            address = reply == Reply.REFUSAL ? NOT_FOUND : address;
            span.fail(readings, troubles.after(reply));
        }
        return reply;
    }

    /** The chain begins with "SunS" at one of three addresses. A unit may be silent at the other two. */
    private Reply search(ModbusClient client) {
        for (int tried = 0; tried < bases.length; tried++) {
            Reply reply = Reply.to(client, unit, ModbusTable.HOLDING, bases[base], header);
            if (reply == Reply.DATA && (header[0] << Short.SIZE | header[1]) == MARK) {
                return walk(client, bases[base] + header.length);
            }
            base = (base + 1) % bases.length;
            if (reply == Reply.SILENCE) {
                return reply;
            }
        }
        return Reply.REFUSAL;
    }

    /** Each model begins with its id and its length. */
    private Reply walk(ModbusClient client, int first) {
        int at = first;
        for (int seen = 0; seen < MOST_MODELS && at + Register.LONGEST_REQUEST <= ADDRESSES; seen++) {
            Reply reply = Reply.to(client, unit, ModbusTable.HOLDING, at, header);
            if (reply != Reply.DATA) {
                return reply;
            }
            if (map.hasIntegerModel(header[0]) || map.hasFloatModel(header[0])) {
                address = at;
                model = header[0];
                return reply;
            }
            if (header[0] == END_OF_CHAIN || header[0] == 0) {
                break;
            }
            at += header.length + header[1];
        }
        return Reply.REFUSAL;
    }
}
