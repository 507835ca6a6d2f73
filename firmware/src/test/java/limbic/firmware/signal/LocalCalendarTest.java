package limbic.firmware.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @Property(seed = "1", tries = 5000)
    void soDoesItsDate(@ForAll @LongRange(max = 1_500_000) long hours, @ForAll @IntRange(max = 4) int zone) {
        ZonedDateTime local = Instant.ofEpochMilli(hours * Durations.HOUR)
                .atZone(CALENDARS.get(zone).zone());
        assertThat(CALENDARS.get(zone).date(hours * Durations.HOUR))
                .isEqualTo(31 * local.getLong(ChronoField.PROLEPTIC_MONTH) + local.getDayOfMonth() - 1);
    }

    @Test
    void hourlyStepsBeginOnTheLocalHour() {
        StepGrid grid = StepGrid.of(Durations.HOUR, CALENDARS.get(4));
        assertThat(Instant.ofEpochMilli(grid.startMillis(grid.index(0)))).isEqualTo("1969-12-31T23:30:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Europe/Vienna    | 2026-07-01T22:59:59Z | 2026-06-30T23:00:00Z
            Europe/Vienna    | 2026-07-01T23:00:00Z | 2026-07-01T23:00:00Z
            Australia/Sydney | 2026-01-01T15:00:00Z | 2026-01-01T14:00:00Z
            Europe/Istanbul  | 2026-01-01T21:30:00Z | 2026-01-01T21:00:00Z
            """)
    void dailyStepsBeginAtMidnightInWinterTime(ZoneId zone, Instant now, Instant start) {
        StepGrid grid = StepGrid.of(Durations.DAY, LocalCalendar.of(zone));
        assertThat(grid.startMillis(grid.index(now.toEpochMilli()))).isEqualTo(start.toEpochMilli());
    }

    @ParameterizedTest
    @CsvSource({
        "1980-04-05T22:59:59Z, 1",
        "2026-03-29T00:59:59Z, 1",
        "2026-03-29T01:00:00Z, 2",
        "2026-10-25T01:00:00Z, 1"
    })
    void summerTimeBeginsAndEndsOnTheSecond(Instant now, long hoursAhead) {
        assertThat(CALENDARS.get(1).localMillis(now.toEpochMilli()))
                .isEqualTo(now.toEpochMilli() + hoursAhead * Durations.HOUR);
    }

    @ParameterizedTest
    @CsvSource({"Europe/Viena, Europe/Vienna, ?", "the big clock in the hall, write it as in, UTC"})
    void anUnknownZoneGetsAdvice(String name, String advice, String ending) {
        assertThatThrownBy(() -> LocalCalendar.zoneNamed(name))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(advice)
                .hasMessageEndingWith(ending);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-07-01T21:59:59Z, 1d,  2026-06-30T22:00:00Z, 2026-07-01T22:00:00Z",
        "2026-03-29T12:00:00Z, 1d,  2026-03-28T23:00:00Z, 2026-03-29T22:00:00Z",
        "2026-10-25T12:00:00Z, 1d,  2026-10-24T22:00:00Z, 2026-10-25T23:00:00Z",
        "2026-07-01T10:30:00Z, 2h,  2026-07-01T10:00:00Z, 2026-07-01T12:00:00Z",
        "2026-10-25T00:50:00Z, 15m, 2026-10-25T00:45:00Z, 2026-10-25T01:00:00Z",
        "2026-10-25T01:05:00Z, 1h,  2026-10-25T01:00:00Z, 2026-10-25T02:00:00Z"
    })
    void aTariffPeriodFollowsTheLocalClockInVienna(Instant now, String period, Instant start, Instant end) {
        long millis = Durations.parseMillis(period);
        assertThat(CALENDARS.get(1).periodStart(now.toEpochMilli(), millis)).isEqualTo(start.toEpochMilli());
        assertThat(CALENDARS.get(1).periodEnd(now.toEpochMilli(), millis)).isEqualTo(end.toEpochMilli());
    }
}
