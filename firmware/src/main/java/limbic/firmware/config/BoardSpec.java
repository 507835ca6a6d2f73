package limbic.firmware.config;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;

/** The {@code [board]} table. */
public record BoardSpec(boolean simulated, long periodMillis, ZoneId zone, Optional<Path> socket) {
    private static final long LONGEST_PERIOD_MILLIS = 100 * Durations.SECOND;

    static BoardSpec read(Section board, Path folder) {
        String hardware = board.choice("hardware", List.of("raspberry-pi", "simulated"), "raspberry-pi");
        long periodMillis = board.millis("sample_period", 1, LONGEST_PERIOD_MILLIS, Durations.SECOND);
        String zoneName = board.text("zone", ZoneId.systemDefault().getId());
        ZoneId zone = board.attempt("zone", () -> LocalCalendar.zoneNamed(zoneName), ZoneOffset.UTC);
        return new BoardSpec(hardware.equals("simulated"), periodMillis, zone, board.path("socket", folder));
    }
}
