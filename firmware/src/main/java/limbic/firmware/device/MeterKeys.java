package limbic.firmware.device;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import limbic.firmware.text.InputException;
import limbic.firmware.text.TextFiles;
import limbic.hal.protocol.DecryptedLine;

/** The keys of an encrypted P1 port, from a file with one on each line. No message repeats any of it. */
public final class MeterKeys implements DecryptedLine.Keys {
    /** Luxembourg's, where only the first is the customer's own. */
    private static final String USUAL_AUTHENTICATION = "00112233445566778899AABBCCDDEEFF";

    private final List<String> keys;

    private MeterKeys(List<String> keys) {
        this.keys = keys;
    }

    /** Some give the second with the frame's security byte, 30, before it. */
    public static MeterKeys read(Path file) {
        List<String> keys = TextFiles.read(file, 4)
                .lines()
                .map(line -> line.replaceAll("[\\s:-]", "").replaceFirst("^30(?=.{32}$)", ""))
                .filter(line -> !line.isEmpty())
                .toList();
        if (keys.isEmpty() || keys.size() > 2 || !keys.stream().allMatch(key -> key.matches("\\p{XDigit}{32}"))) {
            throw new InputException(file
                    + " must hold the meter's key as 32 hexadecimal digits,"
                    + " and any key of authentication on a second line");
        }
        return new MeterKeys(keys);
    }

    @Override
    public byte[] encryption() {
        return HexFormat.of().parseHex(keys.get(0));
    }

    @Override
    public byte[] authentication() {
        return HexFormat.of().parseHex(keys.size() > 1 ? keys.get(1) : USUAL_AUTHENTICATION);
    }
}
