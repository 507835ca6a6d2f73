package limbic.firmware.service;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import limbic.firmware.api.Service;
import limbic.firmware.loop.Firmware;
import org.tinylog.Logger;

/**
 * Holds back the date until it is confirmed. A board without a clock of its own starts at the time of its last
 * shutdown, which looks right and is not.
 */
final class DateCheck implements Service {
    private static final long CHECK_PERIOD_NANOS = 1_000_000_000L;
    private static final long TOLERANCE_SECONDS = 60;

    private final Firmware firmware;
    private final Path root;
    private boolean confirmed;
    private long dueNanos;

    DateCheck(Firmware firmware, Path root) {
        this.firmware = firmware;
        this.root = root;
        tick();
        if (!confirmed) {
            Logger.info("forecasts by the calendar wait until a time server has set the clock; clock ="
                    + " \"trusted\" under [board] overrides this");
        }
    }

    @Override
    public void start() {}

    @Override
    public void tick() {
        if (!confirmed && firmware.clock().nanos() >= dueNanos) {
            dueNanos = firmware.clock().nanos() + CHECK_PERIOD_NANOS;
            Path timesync = root.resolve("run/systemd/timesync");
            // Without systemd-timesyncd there is nobody to ask.
            confirmed = !Files.isDirectory(timesync)
                    || Files.exists(timesync.resolve("synchronized"))
                    || hardwareClockAgrees();
            firmware.believeDate(confirmed);
        }
    }

    /** One without a battery, as on a Pi 5, starts in 1970. */
    private boolean hardwareClockAgrees() {
        try {
            long seconds = Long.parseLong(
                    new String(Files.readAllBytes(root.resolve("sys/class/rtc/rtc0/since_epoch")), US_ASCII).strip());
            return Math.abs(seconds - Instant.now().getEpochSecond()) < TOLERANCE_SECONDS;
        } catch (IOException | NumberFormatException none) {
            return false;
        }
    }

    @Override
    public void close() {}
}
