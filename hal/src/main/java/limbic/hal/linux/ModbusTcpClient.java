package limbic.hal.linux;

import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.io.ModbusTCPTransaction;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadCoilsRequest;
import com.ghgande.j2mod.modbus.msg.ReadCoilsResponse;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesResponse;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersResponse;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.net.TCPMasterConnection;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.util.BitVector;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;
import limbic.hal.ModbusClient;
import limbic.hal.ModbusTable;
import limbic.hal.MonotonicClock;
import org.jspecify.annotations.Nullable;

/**
 * Modbus TCP through j2mod. After a failure it connects anew, so that a late answer is never taken for the next one's.
 */
final class ModbusTcpClient implements ModbusClient {
    /** A device that is no gateway may ignore the id that it was asked by, and give one of these. */
    private static final Set<Integer> ANY_UNIT = Set.of(0, 255);

    private final String host;
    private final int port;
    private final MonotonicClock clock;
    private long pauseNanos;
    private int timeoutMillis = 1000;
    private long readyNanos;
    private int exceptionCode;
    private @Nullable TCPMasterConnection connection;
    private int transactionId;

    ModbusTcpClient(String host, int port, MonotonicClock clock) {
        this.host = host;
        this.port = port;
        this.clock = clock;
    }

    @Override
    public void pace(long pauseMillis, long newTimeoutMillis, boolean echoes) {
        pauseNanos = pauseMillis * 1_000_000;
        timeoutMillis = Math.toIntExact(newTimeoutMillis);
    }

    @Override
    public boolean read(int unit, boolean input, int address, int[] words) {
        return read(unit, input ? ModbusTable.INPUT : ModbusTable.HOLDING, address, words);
    }

    @Override
    public boolean read(int unit, ModbusTable table, int address, int[] entries) {
        ModbusRequest request =
                switch (table) {
                    case COIL -> new ReadCoilsRequest(address, entries.length);
                    case DISCRETE -> new ReadInputDiscretesRequest(address, entries.length);
                    case HOLDING -> new ReadMultipleRegistersRequest(address, entries.length);
                    case INPUT -> new ReadInputRegistersRequest(address, entries.length);
                };
        return exchange(unit, request, answer -> switch (table) {
            case COIL -> copy(((ReadCoilsResponse) answer).getCoils(), entries);
            case DISCRETE -> copy(((ReadInputDiscretesResponse) answer).getDiscretes(), entries);
            case HOLDING -> copy(((ReadMultipleRegistersResponse) answer).getRegisters(), entries);
            case INPUT -> copy(((ReadInputRegistersResponse) answer).getRegisters(), entries);
        });
    }

    private static boolean copy(InputRegister[] registers, int[] words) {
        boolean whole = registers.length == words.length;
        Arrays.setAll(words, word -> whole ? registers[word].getValue() : words[word]);
        return whole;
    }

    private static boolean copy(BitVector bits, int[] entries) {
        boolean whole = bits.byteSize() == (entries.length + Byte.SIZE - 1) / Byte.SIZE;
        Arrays.setAll(entries, bit -> whole && bits.getBit(bit) ? 1 : 0);
        return whole;
    }

    @Override
    public boolean write(int unit, boolean coil, int address, int value) {
        ModbusRequest request = coil
                ? new WriteCoilRequest(address, value != 0)
                : new WriteSingleRegisterRequest(address, new SimpleRegister(value));
        return exchange(unit, request, answer -> answer.getFunctionCode() == request.getFunctionCode());
    }

    private boolean exchange(int unit, ModbusRequest request, Predicate<ModbusResponse> take) {
        boolean reused = connection != null;
        long startNanos = Math.max(clock.nanos(), readyNanos);
        if (attempt(unit, request, take)) {
            return true;
        }
        // Some servers hang up after every answer, or when they have been idle.
        boolean hungUp = reused && connection == null && clock.nanos() - startNanos < timeoutMillis * 500_000L;
        return hungUp && attempt(unit, request, take);
    }

    private boolean attempt(int unit, ModbusRequest request, Predicate<ModbusResponse> take) {
        while (clock.nanos() < readyNanos) {
            clock.sleepUntil(readyNanos);
        }
        exceptionCode = 0;
        try {
            ModbusResponse answer = ask(unit, request);
            boolean own =
                    answer.getUnitID() == unit || ANY_UNIT.contains(answer.getUnitID()) || ANY_UNIT.contains(unit);
            if (own && take.test(answer)) {
                return true;
            }
            close();
        } catch (ModbusSlaveException refused) {
            exceptionCode = refused.getType();
        } catch (Exception failed) {
            close();
        } finally {
            readyNanos = clock.nanos() + pauseNanos;
        }
        return false;
    }

    private ModbusResponse ask(int unit, ModbusRequest request) throws Exception {
        if (connection == null) {
            connection = new TCPMasterConnection(InetAddress.getByName(host));
            connection.setPort(port);
            connection.setTimeout(timeoutMillis);
            connection.connect();
        }
        transactionId = transactionId % Short.MAX_VALUE + 1;
        request.setUnitID(unit);
        ModbusTCPTransaction transaction = new ModbusTCPTransaction(connection);
        transaction.setRequest(request);
        request.setTransactionID(transactionId);
        // This counts tries, and 0 would mean five.
        transaction.setRetries(1);
        transaction.execute();
        if (transaction.getResponse().getTransactionID() != transactionId) {
            throw new IOException("the answer is to another request");
        }
        return transaction.getResponse();
    }

    @Override
    public int exceptionCode() {
        return exceptionCode;
    }

    @Override
    public void close() {
        if (connection != null) {
            connection.close();
            connection = null;
        }
    }
}
