package limbic.hal.protocol;

import java.util.List;
import limbic.hal.KernelFile;
import limbic.hal.device.Poller;

/** Files that hold one number, as IIO's and hwmon's do, or a 1-Wire thermometer's {@code w1_slave}, which gives °C. */
public final class KernelReadings implements Poller.Source {
    /** What a DS18B20 gives after losing power. */
    private static final double POWER_ON_MILLIDEGREES = 85_000;

    private final byte[][] words = Ascii.encode(List.of("YES", "00 00 00 00 00 00 00 00 00"));
    private final KernelFile[] files;
    private final byte[] text = new byte[256];

    public KernelReadings(List<KernelFile> files) {
        this.files = files.toArray(KernelFile[]::new);
    }

    @Override
    public double fetch(int channel) {
        int length = Math.max(0, files[channel].read(text));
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
        return sound && millidegrees != POWER_ON_MILLIDEGREES ? millidegrees / 1000 : Double.NaN;
    }

    @Override
    public void close() {}
}
