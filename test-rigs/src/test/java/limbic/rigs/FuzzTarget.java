package limbic.rigs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.List;
import limbic.hal.KernelFile;
import limbic.hal.device.Readings;
import limbic.hal.device.SharedReadings;
import limbic.hal.protocol.Decoder;
import limbic.hal.protocol.FrameDecoder;
import limbic.hal.protocol.HanDecoder;
import limbic.hal.protocol.KernelReadings;
import limbic.hal.protocol.LineDecoder;
import limbic.hal.protocol.LinkyDecoder;
import limbic.hal.protocol.NumberFormat;
import limbic.hal.protocol.P1Decoder;
import limbic.hal.protocol.SmlDecoder;
import limbic.hal.protocol.X25;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SimulatedHanMeter;
import limbic.hal.sim.SimulatedLinky;
import limbic.hal.sim.SimulatedSerialLine;
import limbic.hal.sim.SimulatedSmlMeter;
import limbic.hal.sim.SteppedClock;

/** Jazzer's entry point: no bytes make a parser throw, or keep it from reading the good messages that follow. */
public final class FuzzTarget {
    private FuzzTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        String telegram = "/X\r\n\r\n1-0:1.7.0(42*kW)\r\n!";
        recovers(
                new P1Decoder(List.of("1-0:1.7.0")),
                bytes,
                telegram + Integer.toHexString(telegram.chars().reduce(0, P1Decoder::crc)));
        recovers(new LineDecoder(List.of("p", "2")), bytes, "p:42");
        recovers(
                new LineDecoder(List.of("a.0")),
                ("\n{\"" + new String(bytes, US_ASCII)).getBytes(US_ASCII),
                "{\"a\":[42]}");
        recovers(
                new FrameDecoder(List.of(new FrameDecoder.Field(8, 1, NumberFormat.INT32))),
                bytes,
                "OK 8 42 0 0 0 (-60)");
        SteppedClock clock = new SteppedClock(0);
        List<String> power = List.of("1-0:1.7.0");
        recovers(new SmlDecoder(power), bytes, sent(new SimulatedSmlMeter(clock, power, c -> 42)));
        recovers(new SmlDecoder(power), inAnSmlFrame(bytes), sent(new SimulatedSmlMeter(clock, power, c -> 42)));
        recovers(new HanDecoder(power), bytes, sent(new SimulatedHanMeter(clock, power, c -> 42)));
        recovers(new HanDecoder(power), inAHanFrame(bytes), sent(new SimulatedHanMeter(clock, power, c -> 42)));
        recovers(
                new LinkyDecoder(List.of("PAPP")),
                bytes,
                sent(new SimulatedLinky(clock, false, List.of("PAPP"), c -> 42)));
        SimulatedBoard board = new SimulatedBoard(clock, clock);
        KernelFile file = buffer -> {
            int length = Math.min(bytes.length, buffer.length);
            System.arraycopy(bytes, 0, buffer, 0, length);
            return length;
        };
        board.attach("file", file);
        new KernelReadings(board, List.of("file")).fetch(new SharedReadings(1));
    }

    private static String sent(SimulatedSerialLine.Peer meter) {
        byte[] bytes = new byte[1024];
        return new String(bytes, 0, new SimulatedSerialLine(meter).read(bytes), ISO_8859_1);
    }

    /** With a right CRC, so that the bytes reach the parser behind it. */
    private static byte[] inAnSmlFrame(byte[] bytes) {
        ByteBuffer frame = ByteBuffer.allocate(bytes.length + 16)
                .putLong(0x1B1B1B1B_01010101L)
                .put(bytes);
        return withCrc(frame.putInt(0x1B1B1B1B).putShort((short) 0x1A00), 0).array();
    }

    private static byte[] inAHanFrame(byte[] bytes) {
        int length = Math.min(bytes.length, 2000);
        ByteBuffer frame = ByteBuffer.allocate(length + 21).put((byte) 0x7E).putShort((short) (0xA000 + length + 19));
        withCrc(frame.putInt(0x41088313), 1)
                .putLong(0xE6E7000F_40000000L)
                .put((byte) 0)
                .put(bytes, 0, length);
        return withCrc(frame, 1).put((byte) 0x7E).array();
    }

    private static ByteBuffer withCrc(ByteBuffer frame, int from) {
        return frame.putShort(Short.reverseBytes((short) X25.of(frame.array(), from, frame.position())));
    }

    private static void recovers(Decoder decoder, byte[] garbage, String good) {
        Readings readings = new Readings(decoder.channels());
        for (byte[] part : List.of(garbage, ("\r\n" + good + "\r\n").getBytes(ISO_8859_1))) {
            for (byte next : part) {
                decoder.accept(next, readings);
            }
        }
        if (readings.take(0) != 42) {
            throw new IllegalStateException("did not recover");
        }
    }
}
