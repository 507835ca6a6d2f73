package limbic.hal.linux;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.AbstractModbusMaster;
import com.ghgande.j2mod.modbus.facade.ModbusSerialMaster;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import limbic.hal.ModbusClient;
import limbic.hal.SerialSettings;
import org.jspecify.annotations.Nullable;

/** Modbus through j2mod. After a failure it connects anew, so that a late answer is never taken for the next one's. */
final class J2modClient implements ModbusClient {
    private static final int TIMEOUT_MILLIS = 1000;

    private final Callable<AbstractModbusMaster> masters;
    private @Nullable AbstractModbusMaster master;

    private J2modClient(Callable<AbstractModbusMaster> masters) {
        this.masters = masters;
    }

    static ModbusClient tcp(String host, int port) {
        return new J2modClient(() -> new ModbusTCPMaster(host, port, TIMEOUT_MILLIS, false));
    }

    static ModbusClient rtu(SerialSettings serial) {
        return new J2modClient(() -> {
            SerialParameters parameters = new SerialParameters();
            parameters.setPortName(Path.of(serial.path()).toRealPath().toString());
            parameters.setBaudRate(serial.baud());
            parameters.setDatabits(serial.framing().charAt(0) - '0');
            parameters.setParity(
                    serial.framing().contains("E") ? "even" : serial.framing().contains("O") ? "odd" : "none");
            parameters.setStopbits(serial.framing().substring(2));
            parameters.setEncoding(Modbus.SERIAL_ENCODING_RTU);
            return new ModbusSerialMaster(parameters, TIMEOUT_MILLIS);
        });
    }

    @Override
    public boolean read(int unit, boolean input, int address, int[] words) {
        try {
            AbstractModbusMaster connected = connected();
            InputRegister[] registers = input
                    ? connected.readInputRegisters(unit, address, words.length)
                    : connected.readMultipleRegisters(unit, address, words.length);
            Arrays.setAll(words, word -> registers[word].getValue());
            return true;
        } catch (ModbusSlaveException refused) {
            return false;
        } catch (Exception failed) {
            close();
            return false;
        }
    }

    private AbstractModbusMaster connected() throws Exception {
        if (master == null) {
            master = masters.call();
            master.connect();
            master.setRetries(0);
        }
        return master;
    }

    @Override
    public void close() {
        if (master != null) {
            master.disconnect();
            master = null;
        }
    }
}
