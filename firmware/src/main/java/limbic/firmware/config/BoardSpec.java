package limbic.firmware.config;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import limbic.firmware.device.Claims;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;

/** The {@code [board]} table. {@code gpioChip} is empty unless the user names one. */
public record BoardSpec(
        boolean simulated,
        long periodMillis,
        ZoneId zone,
        Clock clock,
        String gpioChip,
        OptionalInt heartbeatPin,
        Optional<Path> socket) {
    private static final long LONGEST_PERIOD_MILLIS = 100 * Durations.SECOND;

    /** When the date is believed. */
    public enum Clock {
        /** Once a time server or a hardware clock has confirmed it. */
        CONFIRMED,
        /** From the start. */
        TRUSTED,
        /** Never, so forecasts work from lags alone. */
        NONE
    }

    static BoardSpec read(Section board, Claims claims) {
        String zoneName = board.text("zone", ZoneId.systemDefault().getId());
        String gpioChip = board.text("gpio_chip", "");
        claims.useChip(gpioChip);
        return new BoardSpec(
                board.choice("hardware", List.of("raspberry-pi", "simulated"), "raspberry-pi")
                        .equals("simulated"),
                board.millis("sample_period", 1, LONGEST_PERIOD_MILLIS, Durations.SECOND),
                board.attempt("zone", () -> LocalCalendar.zoneNamed(zoneName), ZoneOffset.UTC),
                board.constant("clock", List.of(Clock.values()), Clock.CONFIRMED),
                gpioChip,
                board.has("heartbeat_pin")
                        ? OptionalInt.of(claims.takePin(board, "heartbeat_pin"))
                        : OptionalInt.empty(),
                board.path("socket"));
    }

    public boolean dated() {
        return clock != Clock.NONE;
    }

    /** The {@code step} of a forecast or an estimate. */
    long stepMillis(Section section) {
        long stepMillis = section.millis("step", periodMillis, Durations.DAY, periodMillis);
        if (stepMillis % periodMillis != 0) {
            section.problem(
                    "step", "step must be a whole number of sample periods of " + Durations.format(periodMillis));
        }
        return stepMillis;
    }
}
