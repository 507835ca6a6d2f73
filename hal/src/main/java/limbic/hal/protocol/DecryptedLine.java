package limbic.hal.protocol;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import limbic.hal.SerialLine;
import limbic.hal.device.ReceiveBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A P1 port whose telegrams are wrapped in AES-128-GCM, as in Luxembourg. A thread of its own unwraps them, since that
 * allocates. A frame is DB, 08, a title of 8 bytes, 82, a length of 2, 30, a counter of 4, the text, and a tag of 12.
 */
public final class DecryptedLine implements SerialLine {
    public static final int HEAD_BYTES = 14;
    private static final int TITLE = 2;
    private static final int LENGTH = 11;
    private static final int COUNTER_BYTES = 4;
    private static final int TAG_BITS = 96;
    private static final int LONGEST_FRAME_BYTES = 8192;
    private static final long POLL_NANOS = 20_000_000L;

    /** Each has 16 bytes. */
    public interface Keys {
        byte[] encryption();

        byte[] authentication();
    }

    private final SerialLine line;
    private final Supplier<Keys> keys;
    private final ReceiveBuffer plain = new ReceiveBuffer();
    private final byte[] bytes = new byte[2 * LONGEST_FRAME_BYTES];
    private int length;
    private int failures;
    private volatile @Nullable String trouble;
    private volatile boolean closed;

    private DecryptedLine(SerialLine line, Supplier<Keys> keys) {
        this.line = line;
        this.keys = keys;
    }

    /** The {@code keys} are asked for with each frame, so that a corrected one needs no restart. */
    public static SerialLine over(SerialLine line, Supplier<Keys> keys) {
        DecryptedLine decrypted = new DecryptedLine(line, keys);
        Thread thread = new Thread(decrypted::run, "decrypt");
        thread.setDaemon(true);
        thread.start();
        return decrypted;
    }

    /** The telegrams in a capture. */
    public static byte[] decrypt(byte[] capture, Keys keys) {
        ByteArrayOutputStream telegrams = new ByteArrayOutputStream();
        for (int at = 0; at + HEAD_BYTES <= capture.length; at++) {
            if (beginsAFrame(capture, at) && endOf(capture, at) <= capture.length) {
                open(capture, at, keys).ifPresent(telegrams::writeBytes);
            }
        }
        return telegrams.toByteArray();
    }

    /** {@link #HEAD_BYTES} must follow. */
    public static boolean beginsAFrame(byte[] bytes, int at) {
        return bytes[at] == (byte) 0xDB
                && bytes[at + 1] == 8
                && bytes[at + LENGTH - 1] == (byte) 0x82
                && bytes[at + HEAD_BYTES - 1] == 0x30;
    }

    private static int endOf(byte[] bytes, int at) {
        return at + HEAD_BYTES - 1 + ByteBuffer.wrap(bytes).getChar(at + LENGTH);
    }

    private static Optional<byte[]> open(byte[] bytes, int at, Keys keys) {
        int text = at + HEAD_BYTES + COUNTER_BYTES;
        if (endOf(bytes, at) - text < TAG_BITS / Byte.SIZE) {
            return Optional.empty();
        }
        byte[] nonce = ByteBuffer.allocate(Long.BYTES + COUNTER_BYTES)
                .put(bytes, at + TITLE, Long.BYTES)
                .put(bytes, at + HEAD_BYTES, COUNTER_BYTES)
                .array();
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    Cipher.DECRYPT_MODE,
                    new SecretKeySpec(keys.encryption(), "AES"),
                    new GCMParameterSpec(TAG_BITS, nonce));
            cipher.updateAAD(bytes, at + HEAD_BYTES - 1, 1);
            cipher.updateAAD(keys.authentication());
            return Optional.of(cipher.doFinal(bytes, text, endOf(bytes, at) - text));
        } catch (GeneralSecurityException wrong) {
            return Optional.empty();
        }
    }

    private void run() {
        byte[] chunk = new byte[1024];
        while (!closed) {
            int count = line.read(chunk);
            plain.connected(count != BROKEN);
            if (count > 0) {
                if (length + count > bytes.length && trouble == null) {
                    trouble = "bytes come, but no encrypted telegram: if the meter does not encrypt, remove key_file";
                }
                drop(Math.max(0, length + count - bytes.length));
                System.arraycopy(chunk, 0, bytes, length, count);
                length += count;
                openWhatIsWhole();
            } else {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }

    /** Every beginning has its turn, so a frame whose length is damaged holds up no other. */
    private void openWhatIsWhole() {
        for (int at = 0; at + HEAD_BYTES <= length; at++) {
            if (beginsAFrame(bytes, at) && endOf(bytes, at) <= length && attempt(at)) {
                drop(endOf(bytes, at));
                at = -1;
            }
        }
    }

    /** One failure may be noise. */
    private boolean attempt(int at) {
        Optional<byte[]> telegram = Optional.empty();
        try {
            telegram = open(bytes, at, keys.get());
            failures = telegram.isPresent() ? 0 : Math.min(2, failures + 1);
            trouble = failures < 2
                    ? null
                    : "the meter's telegrams do not open with the key in key_file: check it with the grid operator,"
                            + " and whether a key of authentication belongs on its second line";
        } catch (RuntimeException unreadable) {
            trouble = Objects.equals(trouble, unreadable.getMessage()) ? trouble : unreadable.getMessage();
        }
        telegram.ifPresent(text -> plain.deliver(text, text.length));
        bytes[at] = 0;
        return telegram.isPresent();
    }

    private void drop(int count) {
        System.arraycopy(bytes, count, bytes, 0, length - count);
        length -= count;
    }

    @Override
    public int read(byte[] into) {
        return plain.read(into);
    }

    @Override
    public boolean write(byte[] from, int count) {
        return line.write(from, count);
    }

    @Override
    public @Nullable String trouble() {
        return trouble;
    }

    @Override
    public void close() {
        closed = true;
        line.close();
    }
}
