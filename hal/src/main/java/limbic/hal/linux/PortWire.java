package limbic.hal.linux;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Path;
import limbic.hal.HardwareException;
import limbic.hal.SerialSettings;

/** A port of this machine. */
record PortWire(SerialPort port) implements Wire {
    private static final int EWOULDBLOCK = 11;
    private static final int EBUSY = 16;

    /** Looks the path up anew, because a by-id link may come back pointing at another device. */
    static Wire connect(SerialSettings settings) throws HardwareException {
        SerialPort port;
        try {
            // jSerialComm guesses another device in /dev for a path that is absent. Resolving it first fails instead.
            port = SerialPort.getCommPort(Path.of(settings.path()).toRealPath().toString());
        } catch (SerialPortInvalidPortException | IOException e) {
            throw new HardwareException(settings.path() + " is not a serial port", e);
        }
        String framing = settings.framing();
        int parity =
                switch (framing.charAt(1)) {
                    case 'E' -> SerialPort.EVEN_PARITY;
                    case 'O' -> SerialPort.ODD_PARITY;
                    default -> SerialPort.NO_PARITY;
                };
        int stopBits = framing.charAt(2) == '2' ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT;
        port.setComPortParameters(settings.baud(), framing.charAt(0) - '0', stopBits, parity);
        port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
        if (!port.openPort()) {
            int errno = port.getLastErrorCode();
            throw new HardwareException(
                    errno == EWOULDBLOCK || errno == EBUSY
                            ? settings.path() + " is in use: stop the other program, or the serial console"
                            : settings.path() + " does not open as a serial port at " + settings.baud() + " " + framing
                                    + " (errno " + errno + ")");
        }
        return new PortWire(port);
    }

    /** After an unplug isOpen() stays true, and only these results tell. */
    @Override
    public int read(byte[] bytes) {
        return port.bytesAvailable() < 0 ? -1 : port.readBytes(bytes, bytes.length);
    }

    @Override
    public boolean write(byte[] bytes, int length) {
        return port.writeBytes(bytes, length) >= 0;
    }

    @Override
    public void close() {
        port.closePort();
    }
}
