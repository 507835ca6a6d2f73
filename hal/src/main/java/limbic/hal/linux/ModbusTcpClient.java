package limbic.hal.linux;

import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.io.ModbusTCPTransaction;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersResponse;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.net.TCPMasterConnection;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Set;
import limbic.hal.ModbusClient;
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
        boolean reused = connection != null;
        long startNanos = Math.max(clock.nanos(), readyNanos);
        if (attempt(unit, input, address, words)) {
            return true;
        }
        // Some servers hang up after every answer, or when they have been idle.
        boolean hungUp = reused && connection == null && clock.nanos() - startNanos < timeoutMillis * 500_000L;
        return hungUp && attempt(unit, input, address, words);
    }

    private boolean attempt(int unit, boolean input, int address, int[] words) {
        while (clock.nanos() < readyNanos) {
            clock.sleepUntil(readyNanos);
        }
        exceptionCode = 0;
        try {
            ModbusResponse answer = ask(
                    unit,
                    input
                            ? new ReadInputRegistersRequest(address, words.length)
                            : new ReadMultipleRegistersRequest(address, words.length));
            InputRegister[] registers = input
                    ? ((ReadInputRegistersResponse) answer).getRegisters()
                    : ((ReadMultipleRegistersResponse) answer).getRegisters();
            boolean own =
                    answer.getUnitID() == unit || ANY_UNIT.contains(answer.getUnitID()) || ANY_UNIT.contains(unit);
            if (own && registers.length == words.length) {
                Arrays.setAll(words, word -> registers[word].getValue());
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
