package limbic.firmware.forecast;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** A signal that is 1 during set hours on set days of the week, only or except on set dates, and otherwise 0. */
public final class Timetable implements KnownAhead {
    private final String name;
    private final LocalCalendar calendar;
    private final boolean[] weekdays = new boolean[7];
    private final long fromMillis;
    private final long lengthMillis;
    private final long[] exceptedDays;
    private final long @Nullable [] onlyDays;

    /** Hours that end at or before their start run on past midnight, and belong to the day on which they began. */
    public Timetable(
            String name,
            ZoneId zone,
            List<DayOfWeek> days,
            LocalTime from,
            LocalTime until,
            List<LocalDate> except,
            Optional<List<LocalDate>> only) {
        this.name = name;
        calendar = LocalCalendar.of(zone);
        days.forEach(day -> weekdays[day.getValue() - 1] = true);
        fromMillis = from.toSecondOfDay() * Durations.SECOND;
        lengthMillis = Duration.between(from, until).toMillis() + (until.isAfter(from) ? 0 : Durations.DAY);
        exceptedDays = epochDays(except);
        onlyDays = only.map(Timetable::epochDays).orElse(null);
    }

    private static long[] epochDays(List<LocalDate> dates) {
        return dates.stream().mapToLong(LocalDate::toEpochDay).sorted().toArray();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public double at(long epochMillis) {
        long sinceAStart = calendar.localMillis(epochMillis) - fromMillis;
        long day = Math.floorDiv(sinceAStart, Durations.DAY);
        // Day 0 was a Thursday.
        boolean working = weekdays[Math.floorMod(day + 3, 7)]
                && Arrays.binarySearch(exceptedDays, day) < 0
                && (onlyDays == null || Arrays.binarySearch(onlyDays, day) >= 0);
        return working && sinceAStart - day * Durations.DAY < lengthMillis ? 1 : 0;
    }
}
