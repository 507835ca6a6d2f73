package limbic.hal.sim;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import limbic.hal.MonotonicClock;
import limbic.hal.protocol.P1Decoder;

/** A DSMR 5 meter that sends the given OBIS codes. */
public final class SimulatedP1Meter extends PeriodicSender {
    private final byte[] header = "/SIM5\\limbic\r\n\r\n1-3:0.2.8(50)\r\n".getBytes(US_ASCII);
    private final byte[] hexDigits = "0123456789ABCDEF".getBytes(US_ASCII);
    private final byte[][] codes;

    public SimulatedP1Meter(
            MonotonicClock clock, long periodNanos, List<String> obisCodes, IntToDoubleFunction values) {
        super(clock, periodNanos, values);
        codes = obisCodes.stream().map(code -> code.getBytes(US_ASCII)).toArray(byte[][]::new);
    }

    @Override
    void compose(TextBuffer message) {
        int start = message.length();
        message.bytes(header);
        for (int c = 0; c < codes.length; c++) {
            if (Double.isNaN(values.applyAsDouble(c))) {
                continue;
            }
            message.bytes(codes[c])
                    .character('(')
                    .decimal(values.applyAsDouble(c), 3)
                    .character(')')
                    .character('\r')
                    .character('\n');
        }
        message.character('!');
        int crc = 0;
        for (int i = start; i < message.length(); i++) {
            crc = P1Decoder.crc(crc, message.array()[i]);
        }
        for (int shift = 12; shift >= 0; shift -= 4) {
            message.character(hexDigits[crc >> shift & 15]);
        }
    }
}
