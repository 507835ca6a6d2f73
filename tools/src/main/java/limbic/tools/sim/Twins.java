package limbic.tools.sim;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import limbic.firmware.config.Ads1115Spec;
import limbic.firmware.config.DeviceSpec;
import limbic.firmware.config.LinesSpec;
import limbic.firmware.text.Durations;
import limbic.hal.MonotonicClock;
import limbic.hal.SerialSettings;
import limbic.hal.chip.Ads1115;
import limbic.hal.sim.SimulatedAds1115;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SimulatedLineSender;
import limbic.hal.sim.SimulatedSerialLine;

/** Attaches the simulated twin of one device to a board. */
final class Twins {
    interface Plug {
        void connect(boolean connected);
    }

    private final SimulatedBoard board;
    private final MonotonicClock clock;
    private final long periodNanos;
    private final DoubleSupplier[] channels;

    /** {@code channels} gives the raw reading that each of the device's channels should have. */
    Twins(SimulatedBoard board, long periodMillis, List<DoubleSupplier> channels) {
        this.board = board;
        this.channels = channels.toArray(DoubleSupplier[]::new);
        clock = board.monotonicClock();
        periodNanos = periodMillis * Durations.NANOS_PER_MILLI;
    }

    Plug attach(DeviceSpec spec) {
        if (spec instanceof Ads1115Spec converter) {
            return ads1115(converter);
        }
        if (spec instanceof LinesSpec lines) {
            return lines(lines);
        }
        throw new IllegalArgumentException("no twin for " + spec);
    }

    private Plug ads1115(Ads1115Spec spec) {
        List<Integer> inputs =
                spec.channels().stream().map(Ads1115.Channel::input).toList();
        SimulatedAds1115 chip = new SimulatedAds1115(
                clock, bySlot(IntStream.range(0, 4).map(inputs::indexOf).toArray()));
        board.attach(spec.bus(), spec.address(), chip);
        return chip::answering;
    }

    private Plug lines(LinesSpec spec) {
        List<String> keys = spec.fields().stream().distinct().toList();
        int[] slots = keys.stream().mapToInt(spec.fields()::indexOf).toArray();
        if (keys.stream().allMatch(key -> key.matches("\\d{1,3}"))) {
            int count = keys.stream().mapToInt(Integer::parseInt).max().orElse(0);
            slots = IntStream.rangeClosed(1, count)
                    .map(position -> spec.fields().indexOf(Integer.toString(position)))
                    .toArray();
            keys = Collections.nCopies(count, "");
        }
        return serial(spec.serial(), new SimulatedLineSender(clock, periodNanos, keys, bySlot(slots)));
    }

    private Plug serial(SerialSettings settings, SimulatedSerialLine.Peer peer) {
        SimulatedSerialLine line = new SimulatedSerialLine(peer);
        board.attach(settings.path(), line);
        return line::plugged;
    }

    /** A slot that no channel reads, marked -1, is at zero. */
    private IntToDoubleFunction bySlot(int[] channelOfSlot) {
        return slot -> channelOfSlot[slot] < 0 ? 0 : channels[channelOfSlot[slot]].getAsDouble();
    }
}
