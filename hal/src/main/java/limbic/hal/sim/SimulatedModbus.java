package limbic.hal.sim;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import limbic.hal.ModbusClient;
import limbic.hal.ModbusTable;
import limbic.hal.modbus.ModbusChannel;
import limbic.hal.modbus.Register;
import limbic.hal.modbus.RegisterMap;

/**
 * Modbus units that refuse a request for any register that they lack. A SunSpec unit has a chain of models of integers,
 * whose scale factors change with the values.
 */
public final class SimulatedModbus implements ModbusClient {
    private static final int ILLEGAL_ADDRESS = 2;
    private static final int ABSENT = -1;
    private static final int SUNSPEC_BASE = 40_000;

    /** "SunS", then the id and the length of the common model, an inverter, a meter and the end. */
    private static final int[] SUNSPEC_CHAIN = {0x5375, 0x6E53, 1, 65, 103, 50, 203, 105, 0xFFFF, 0};

    private static final int INVERTER_ADDRESS = 40_069;
    private static final int METER_ADDRESS = 40_121;
    private static final int FINEST_EXPONENT = -2;

    private final ModbusChannel[] channels;
    private final int[] origins;
    private final boolean[] named;
    private final IntToDoubleFunction source;
    private final double[] values;
    private boolean answering = true;
    private int exceptionCode;

    public SimulatedModbus(List<ModbusChannel> channels, IntToDoubleFunction source) {
        this.channels = channels.toArray(ModbusChannel[]::new);
        this.source = source;
        values = new double[channels.size()];
        named = new boolean[channels.size()];
        origins = new int[channels.size()];
        for (int c = 0; c < origins.length; c++) {
            RegisterMap map = channels.get(c).map().orElse(null);
            named[c] = map != null;
            origins[c] = map == RegisterMap.SUNSPEC_INVERTER
                    ? INVERTER_ADDRESS
                    : map == RegisterMap.SUNSPEC_METER ? METER_ADDRESS : 0;
        }
    }

    public void answering(boolean isAnswering) {
        answering = isAnswering;
    }

    @Override
    public boolean read(int unit, boolean input, int address, int[] words) {
        return read(unit, input ? ModbusTable.INPUT : ModbusTable.HOLDING, address, words);
    }

    @Override
    public boolean read(int unit, ModbusTable table, int address, int[] words) {
        exceptionCode = 0;
        if (!answering) {
            return false;
        }
        Arrays.fill(words, ABSENT);
        for (int c = 0; c < channels.length; c++) {
            if (channels[c].unit() == unit && channels[c].table() == table) {
                values[c] = source.applyAsDouble(c) * (channels[c].register().wattHours() ? 1000 : 1);
                for (int word = 0; word < words.length && named[c]; word++) {
                    words[word] = origins[c] == 0 ? eastron(address, word, words.length) : sunSpec(address + word);
                }
            }
        }
        for (int c = 0; c < channels.length; c++) {
            if (channels[c].unit() == unit && channels[c].table() == table) {
                encode(c, address - origins[c], words);
            }
        }
        for (int word : words) {
            exceptionCode = word == ABSENT ? ILLEGAL_ADDRESS : exceptionCode;
        }
        return exceptionCode == 0;
    }

    /** It gives only whole floats. */
    private static int eastron(int address, int word, int count) {
        boolean legal = address % 2 == 0 && count % 2 == 0 && address + word < RegisterMap.EASTRON_LONGEST_REQUEST;
        return legal ? 0 : ABSENT;
    }

    private static int sunSpec(int address) {
        int at = SUNSPEC_BASE;
        for (int pair = 0; pair < SUNSPEC_CHAIN.length && address >= at; pair += 2) {
            int end = at + 2 + (pair == 0 ? 0 : SUNSPEC_CHAIN[pair + 1]);
            if (address < end) {
                return address - at < 2 ? SUNSPEC_CHAIN[pair + address - at] : 0x8000;
            }
            at = end;
        }
        return ABSENT;
    }

    private void encode(int channel, int first, int[] words) {
        Register register = channels[channel].register();
        int exponent = 0;
        if (register.scaleAddress() != Register.UNSCALED) {
            exponent = exponent(channel);
            put(words, register.scaleAddress() - first, exponent);
            for (int between = register.first(); between < register.end(); between++) {
                int at = between - first;
                put(words, at, at >= 0 && at < words.length && words[at] != ABSENT ? words[at] : 0);
            }
        }
        long bits = register.format().encode(values[channel] / Math.pow(10, exponent));
        if (register.bit() != Register.WHOLE) {
            bits = values[channel] >= 0.5 ? 1L << register.bit() : 0;
        }
        for (int word = 0; word < register.format().words(); word++) {
            int at = register.addressOf(word) - first;
            // Other channels may have the word's other bits.
            boolean shared = register.bit() != Register.WHOLE && at >= 0 && at < words.length && words[at] != ABSENT;
            put(words, at, bits >> (Short.SIZE * word) | (shared ? words[at] : 0));
        }
    }

    /** The finest at which every value that shares it fits. */
    private int exponent(int channel) {
        ModbusChannel own = channels[channel];
        int exponent = FINEST_EXPONENT;
        for (int c = 0; c < channels.length; c++) {
            Register register = channels[c].register();
            if (channels[c].unit() == own.unit()
                    && origins[c] + register.scaleAddress()
                            == origins[channel] + own.register().scaleAddress()) {
                double largest = Math.pow(2, Short.SIZE * register.format().words() - 1) - 1;
                exponent = (int) Math.max(exponent, Math.ceil(Math.log10(Math.abs(values[c]) / largest)));
            }
        }
        return exponent;
    }

    private static void put(int[] words, int at, long bits) {
        if (at >= 0 && at < words.length) {
            words[at] = (int) bits & 0xFFFF;
        }
    }

    @Override
    public int exceptionCode() {
        return exceptionCode;
    }

    @Override
    public void close() {}
}
