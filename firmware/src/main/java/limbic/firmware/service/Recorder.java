package limbic.firmware.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.api.Service;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastKey;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;
import limbic.hal.device.ByteRing;

/**
 * Keeps a forecast's recent steps as CSV. When the file is half of the cap it becomes {@code .previous}, and a new one
 * begins.
 */
final class Recorder implements Service, Forecast.Listener {
    private static final int BUFFERED_STEPS = 4096;
    private static final long WRITE_PERIOD_NANOS = 2_000_000_000L;

    private final Path file;
    private final long capBytes;
    private final String header;
    private final ThrottledLog warnings;
    private final ByteBuffer packed;
    private final ByteRing ring;
    private final AtomicLong dropped = new AtomicLong();
    private volatile boolean closed;

    Recorder(Config config, Forecast forecast, ThrottledLog warnings) {
        this.warnings = warnings;
        ForecastSpec spec = forecast.spec();
        file = config.state().folder().resolve("steps-" + Words.slug(spec.name()) + ".csv");
        capBytes = config.state().recordBytes();
        header = ForecastKey.of(forecast, config.sensors(), false).signals().stream()
                .map(name -> ",\"" + name.replaceFirst("^[-=+@]", "'$0").replace("\"", "\"\"") + "\"")
                .collect(joining("", "time", "\n"));
        packed = ByteBuffer.allocate(Long.BYTES + Float.BYTES * forecast.shape().signals());
        ring = new ByteRing(BUFFERED_STEPS * packed.capacity());
        forecast.listen(this);
    }

    @Override
    public void stepped(Forecast forecast) {
        packed.clear().putLong(forecast.lastStep().startMillis());
        for (float value : forecast.lastStep().values()) {
            packed.putFloat(value);
        }
        if (!ring.offer(packed.array(), packed.capacity())) {
            dropped.incrementAndGet();
        }
    }

    @Override
    public void start() {
        Service.startThread("recorder", () -> {
            while (!closed) {
                LockSupport.parkNanos(WRITE_PERIOD_NANOS);
                write();
            }
        });
    }

    private synchronized void write() {
        ByteBuffer step = ByteBuffer.allocate(packed.capacity());
        StringBuilder rows = new StringBuilder();
        while (ring.drain(step.array()) > 0) {
            rows.append(Instant.ofEpochMilli(step.clear().getLong()));
            while (step.hasRemaining()) {
                float value = step.getFloat();
                rows.append(',').append(Float.isNaN(value) ? "" : Float.toString(value));
            }
            rows.append('\n');
            if (rows.length() > capBytes / 8) {
                append(rows);
            }
        }
        append(rows);
        if (dropped.getAndSet(0) > 0) {
            warnings.report("recorder", "the disk is too slow for " + file + ", so steps are missing from it");
        }
    }

    private void append(StringBuilder rows) {
        try {
            if (!rows.isEmpty()) {
                if (Files.exists(file) && (Files.size(file) + rows.length() > capBytes / 2 || !canGoOn())) {
                    Files.move(file, Path.of(file + ".previous"), StandardCopyOption.ATOMIC_MOVE);
                }
                Files.writeString(
                        file,
                        Files.exists(file) ? rows : header + rows,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND);
            }
        } catch (IOException e) {
            warnings.report("recorder", "cannot write " + file + ": " + e.getMessage());
        }
        rows.setLength(0);
    }

    /** Not if its columns are others, or a power cut has torn its last row. */
    private boolean canGoOn() throws IOException {
        byte[] wanted = header.getBytes(UTF_8);
        try (InputStream in = Files.newInputStream(file)) {
            if (!Arrays.equals(in.readNBytes(wanted.length), wanted)) {
                return false;
            }
            in.skipNBytes(Math.max(0, Files.size(file) - wanted.length - 1));
            return in.read() == '\n';
        }
    }

    @Override
    public void close() {
        closed = true;
        write();
    }
}
