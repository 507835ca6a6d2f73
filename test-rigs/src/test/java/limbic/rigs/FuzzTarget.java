package limbic.rigs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import limbic.hal.KernelFile;
import limbic.hal.device.Readings;
import limbic.hal.device.SharedReadings;
import limbic.hal.protocol.Decoder;
import limbic.hal.protocol.FrameDecoder;
import limbic.hal.protocol.KernelReadings;
import limbic.hal.protocol.LineDecoder;
import limbic.hal.protocol.NumberFormat;
import limbic.hal.protocol.P1Decoder;
import limbic.hal.sim.SimulatedBoard;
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
        SimulatedBoard board = new SimulatedBoard(clock, clock);
        KernelFile file = buffer -> {
            int length = Math.min(bytes.length, buffer.length);
            System.arraycopy(bytes, 0, buffer, 0, length);
            return length;
        };
        board.attach("file", file);
        new KernelReadings(board, List.of("file")).fetch(new SharedReadings(1));
    }

    private static void recovers(Decoder decoder, byte[] garbage, String good) {
        Readings readings = new Readings(decoder.channels());
        for (byte[] part : List.of(garbage, ("\r\n" + good + "\r\n").getBytes(US_ASCII))) {
            for (byte next : part) {
                decoder.accept(next, readings);
            }
        }
        if (readings.take(0) != 42) {
            throw new IllegalStateException("did not recover");
        }
    }
}
