package limbic.hal.linux;

import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import java.util.Arrays;
import limbic.hal.ModbusClient;
import limbic.hal.MonotonicClock;
import org.jspecify.annotations.Nullable;

/**
 * Modbus TCP through j2mod. After a failure it connects anew, so that a late answer is never taken for the next one's.
 */
final class ModbusTcpClient implements ModbusClient {
    private final String host;
    private final int port;
    private final MonotonicClock clock;
    private long pauseNanos;
    private int timeoutMillis = 1000;
    private long readyNanos;
    private int exceptionCode;
    private @Nullable ModbusTCPMaster master;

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
        while (clock.nanos() < readyNanos) {
            clock.sleepUntil(readyNanos);
        }
        exceptionCode = 0;
        try {
            ModbusTCPMaster connected = connected();
            InputRegister[] registers = input
                    ? connected.readInputRegisters(unit, address, words.length)
                    : connected.readMultipleRegisters(unit, address, words.length);
            if (registers.length == words.length) {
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

    private ModbusTCPMaster connected() throws Exception {
        if (master == null) {
            master = new ModbusTCPMaster(host, port, timeoutMillis, false);
            master.connect();
            // This counts tries, and 0 would mean five.
            master.setRetries(1);
        }
        return master;
    }

    @Override
    public int exceptionCode() {
        return exceptionCode;
    }

    @Override
    public void close() {
        if (master != null) {
            master.disconnect();
            master = null;
        }
    }
}
