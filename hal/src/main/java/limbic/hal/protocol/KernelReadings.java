package limbic.hal.protocol;

import java.util.List;
import java.util.stream.Stream;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.KernelFile;
import limbic.hal.device.Backoff;
import limbic.hal.device.Poller;
import limbic.hal.device.SharedReadings;
import org.jspecify.annotations.Nullable;

/**
 * Files that hold one number, as IIO's and hwmon's do, or a 1-Wire thermometer's {@code w1_slave}, which gives °C. Each
 * file fails, and backs off, by itself.
 */
public final class KernelReadings implements Poller.Round {
    /** What a DS18B20 gives after losing power. */
    private static final double POWER_ON_MILLIDEGREES = 85_000;

    /** Its range. A conversion that fails gives 127.94 °C with a good CRC. */
    private static final double LEAST_MILLIDEGREES = -55_000;

    private static final double MOST_MILLIDEGREES = 125_000;

    /** The family code of a MAX31850 thermocouple, which has the same file and a far wider range. */
    private static final String THERMOCOUPLE = "/3b-";

    private final byte[][] words = Ascii.encode(List.of("YES", "00 00 00 00 00 00 00 00 00"));
    private final Board board;
    private final List<String> paths;
    private final @Nullable KernelFile[] files;
    private final Backoff[] backoffs;
    private final boolean[] thermocouples;
    private final byte[] text = new byte[256];

    public KernelReadings(Board board, List<String> paths) {
        this.board = board;
        this.paths = paths;
        files = new KernelFile[paths.size()];
        thermocouples = new boolean[files.length];
        backoffs = Stream.generate(Backoff::new).limit(paths.size()).toArray(Backoff[]::new);
        for (int channel = 0; channel < files.length; channel++) {
            thermocouples[channel] = paths.get(channel).contains(THERMOCOUPLE);
            open(channel);
        }
    }

    /** Returns why it cannot, if it cannot. */
    private @Nullable String open(int channel) {
        try {
            files[channel] = board.openFile(paths.get(channel));
            return null;
        } catch (HardwareException e) {
            return e.getMessage();
        }
    }

    @Override
    public void fetch(SharedReadings readings) {
        for (int channel = 0; channel < files.length; channel++) {
            if (board.monotonicClock().nanos() >= backoffs[channel].retryNanos()) {
                fetch(channel, readings);
            }
        }
    }

    private void fetch(int channel, SharedReadings readings) {
        String missing = files[channel] == null ? open(channel) : null;
        KernelFile file = files[channel];
        double value = file == null ? Double.NaN : read(file, thermocouples[channel]);
        if (!Double.isNaN(value)) {
            backoffs[channel].succeed();
            readings.put(channel, value);
            return;
        }
        backoffs[channel].fail(board.monotonicClock().nanos());
        readings.countError();
        readings.fail(channel);
        if (missing != null && !readings.withdrawn(channel)) {
            readings.fail(channel, missing);
            readings.withdraw(channel);
        }
    }

    /** NaN unless it gives a reading. */
    private double read(KernelFile file, boolean thermocouple) {
        int length = Math.max(0, file.read(text));
        int lineEnd = Ascii.indexOf(text, 0, length, '\n');
        int equals = Ascii.indexOf(text, lineEnd, length, '=');
        if (equals == length) {
            return Ascii.decimal(text, Ascii.skipBlanks(text, 0, lineEnd), Ascii.trimEnd(text, 0, lineEnd));
        }
        // "… : crc=5a YES", then "… t=23125". All zeros pass the CRC too.
        boolean sound = lineEnd >= words[1].length
                && Ascii.matches(text, lineEnd - 3, lineEnd, words[0])
                && !Ascii.matches(text, 0, words[1].length, words[1]);
        double millidegrees = Ascii.decimal(text, equals + 1, Ascii.indexOf(text, equals, length, '\n'));
        return sound && (thermocouple || isMeasured(millidegrees)) ? millidegrees / 1000 : Double.NaN;
    }

    private static boolean isMeasured(double millidegrees) {
        return millidegrees != POWER_ON_MILLIDEGREES
                && millidegrees >= LEAST_MILLIDEGREES
                && millidegrees <= MOST_MILLIDEGREES;
    }

    @Override
    public void close() {}
}
