package limbic.firmware.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class LocalCalendarTest {
    private static final List<LocalCalendar> CALENDARS = Stream.of(
                    "UTC", "Europe/Vienna", "America/St_Johns", "Australia/Lord_Howe", "Asia/Kolkata")
            .map(ZoneId::of)
            .map(LocalCalendar::of)
            .toList();

    @Property(seed = "1", tries = 2000)
    void agreesWithTheJdk(@ForAll @LongRange(max = 1_500_000) long hours, @ForAll @IntRange(max = 4) int zone) {
        ZonedDateTime local = Instant.ofEpochMilli(hours * Durations.HOUR)
                .atZone(CALENDARS.get(zone).zone());
        assertThat(CALENDARS.get(zone).millisOfWeek(hours * Durations.HOUR))
                .isEqualTo((local.getDayOfWeek().getValue() - 1) * Durations.DAY + local.get(ChronoField.MILLI_OF_DAY));
    }

    @Test
    void hourlyStepsBeginOnTheLocalHour() {
        StepGrid grid = StepGrid.of(Durations.HOUR, CALENDARS.get(4));
        assertThat(Instant.ofEpochMilli(grid.startMillis(grid.index(0)))).isEqualTo("1969-12-31T23:30:00Z");
    }
}
