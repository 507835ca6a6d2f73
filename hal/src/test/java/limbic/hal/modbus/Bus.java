package limbic.hal.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import limbic.hal.SerialLine;
import limbic.hal.sim.SteppedClock;

/**
 * An RS-485 line at 9600 baud, with units as strict as real ones: they miss a request that comes too soon after other
 * traffic, and answer in order, however late. A register holds {@link #content}, so that no two are alike.
 */
final class Bus implements SerialLine {
    static final long MILLI = 1_000_000;
    static final long NEVER = Long.MAX_VALUE;
    private static final long CHARACTER = 11 * 1000 * MILLI / 9600;

    static final class Unit {
        LongSupplier delayNanos = () -> 20 * MILLI;
        IntPredicate has = address -> true;
        boolean ignoresWhatItLacks;
        boolean hasInputs = true;

        /** A repeater sends each answer again after this long. */
        long repeatNanos = NEVER;

        /** A link holds back every answer until then. */
        long stalledUntil;

        private long busyUntil;
    }

    record Heard(long nanos, int unit, int address, int count) {}

    private record Arrival(long nanos, int order, byte value) {}

    final SteppedClock clock = new SteppedClock(0);
    final Map<Integer, Unit> units = new HashMap<>();
    final List<Heard> requests = new ArrayList<>();
    boolean echoes;
    long leastPauseNanos = 4 * MILLI;
    int tooSoon;

    private final PriorityQueue<Arrival> arriving =
            new PriorityQueue<>(Comparator.comparingLong(Arrival::nanos).thenComparingInt(Arrival::order));
    private long lastByteNanos = -1000 * MILLI;
    private int order;

    static int content(int unit, boolean input, int address) {
        return (unit * 4099 + (input ? 2053 : 0) + address * 7) % 30_000;
    }

    Unit unit(int id) {
        return units.computeIfAbsent(id, absent -> new Unit());
    }

    /** Bit by bit, as the standard describes it. */
    static byte[] withCrc(ByteBuffer frame) {
        int crc = 0xFFFF;
        for (int bit = 0; bit < 8 * frame.position(); bit++) {
            boolean carry = ((crc ^ frame.get(bit / 8) >> bit % 8) & 1) == 1;
            crc = crc >> 1 ^ (carry ? 0xA001 : 0);
        }
        frame.put((byte) crc).put((byte) (crc >> 8));
        return Arrays.copyOf(frame.array(), frame.position());
    }

    long send(long nanos, byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            arriving.add(new Arrival(nanos + (i + 1) * CHARACTER, order++, bytes[i]));
        }
        return nanos + bytes.length * CHARACTER;
    }

    @Override
    public int read(byte[] bytes) {
        int length = 0;
        while (length < bytes.length && !arriving.isEmpty() && arriving.peek().nanos() <= clock.nanos()) {
            lastByteNanos = Math.max(lastByteNanos, arriving.peek().nanos());
            bytes[length++] = arriving.remove().value();
        }
        return length;
    }

    @Override
    public boolean write(byte[] bytes, int length) {
        ByteBuffer frame = ByteBuffer.wrap(bytes);
        assertThat(bytes).isEqualTo(withCrc(ByteBuffer.allocate(8).put(bytes, 0, 6)));
        Heard request = new Heard(clock.nanos(), bytes[0] & 0xFF, frame.getChar(2), frame.getChar(4));
        requests.add(request);
        boolean missed = clock.nanos() - lastByteNanos < leastPauseNanos;
        tooSoon += missed ? 1 : 0;
        lastByteNanos = echoes ? send(clock.nanos(), bytes) : clock.nanos() + length * CHARACTER;
        if (!missed && units.containsKey(request.unit())) {
            answer(units.get(request.unit()), request, bytes[1]);
        }
        return true;
    }

    private void answer(Unit unit, Heard request, byte function) {
        boolean input = function == 4;
        boolean legal = (unit.hasInputs || !input)
                && IntStream.range(request.address(), request.address() + request.count())
                        .allMatch(unit.has);
        long delay = unit.delayNanos.getAsLong();
        if (delay == NEVER || (!legal && unit.ignoresWhatItLacks)) {
            return;
        }
        ByteBuffer frame = ByteBuffer.allocate(256).put((byte) request.unit());
        frame.put((byte) (legal ? function : function | 0x80)).put((byte) (legal ? 2 * request.count() : 2));
        for (int word = 0; legal && word < request.count(); word++) {
            frame.putShort((short) content(request.unit(), input, request.address() + word));
        }
        byte[] bytes = withCrc(frame);
        long free = Math.max(unit.busyUntil + 5 * MILLI, unit.stalledUntil + delay);
        unit.stalledUntil = unit.stalledUntil > lastByteNanos ? free : 0;
        unit.busyUntil = send(Math.max(lastByteNanos + delay, free), bytes);
        if (unit.repeatNanos != NEVER) {
            send(unit.busyUntil + unit.repeatNanos, bytes);
        }
    }

    @Override
    public void close() {}
}
