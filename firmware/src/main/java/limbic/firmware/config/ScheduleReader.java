package limbic.firmware.config;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import limbic.firmware.energy.Scheduled;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.Timetable;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;

/** Reads a {@code [schedule.NAME]} table. */
final class ScheduleReader {
    private static final List<String> DAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
    private static final int LONGEST_RANGE_DAYS = 366;

    private ScheduleReader() {}

    static KnownAhead read(Section section, ZoneId zone) {
        List<DayOfWeek> days = section.someOrAll("days", "day", DAYS).stream()
                .filter(day -> day != Section.UNRESOLVED)
                .map(day -> DayOfWeek.of(day + 1))
                .toList();
        List<LocalDate> except = dates(section, "except");
        Optional<List<LocalDate>> only = section.has("dates") ? Optional.of(dates(section, "dates")) : Optional.empty();
        return new Timetable(section.name(), zone, days, time(section, "from"), time(section, "until"), except, only);
    }

    /** A number, or a table of numbers by schedule with one for {@code otherwise}, which a NaN for it requires. */
    static Scheduled numbers(Section section, String key, List<KnownAhead> known, double otherwise) {
        if (!section.holdsTable(key)) {
            return Scheduled.always(section.number(key, Double.isNaN(otherwise) ? 0 : otherwise));
        }
        Section table = section.child(key);
        if (Double.isNaN(otherwise)) {
            table.require("otherwise", "the number outside the schedules");
        }
        List<KnownAhead> schedules =
                known.stream().filter(Timetable.class::isInstance).toList();
        List<String> names = schedules.stream().map(KnownAhead::name).toList();
        List<Scheduled.Entry> entries = new ArrayList<>();
        for (String name : table.keys()) {
            if (names.contains(name)) {
                entries.add(new Scheduled.Entry(schedules.get(names.indexOf(name)), table.number(name)));
            } else if (!name.equals("otherwise")) {
                table.problem(name, Words.unknown("schedule", name, names));
            }
        }
        return new Scheduled(List.copyOf(entries), table.number("otherwise", otherwise));
    }

    private static List<LocalDate> dates(Section section, String key) {
        return section.attempt(
                key,
                () -> section.texts(key).stream().flatMap(ScheduleReader::range).toList(),
                List.of());
    }

    static LocalTime time(Section section, String key) {
        String text = section.text(key, "00:00");
        try {
            return LocalTime.parse(text.equals("24:00") ? "00:00" : text);
        } catch (DateTimeParseException e) {
            section.problem(key, key + " must be a time of day such as \"06:30\", not " + Words.quote(text));
            return LocalTime.MIDNIGHT;
        }
    }

    private static Stream<LocalDate> range(String text) {
        String[] ends = text.split("/", 2);
        InputException wrong = new InputException(
                Words.quote(text) + " is not a date such as \"2026-12-24\", or a range of up to a year such as"
                        + " \"2026-12-24/2027-01-02\"");
        try {
            LocalDate first = LocalDate.parse(ends[0]);
            long days = ChronoUnit.DAYS.between(first, LocalDate.parse(ends[ends.length - 1]));
            if (days < 0 || days > LONGEST_RANGE_DAYS) {
                throw wrong;
            }
            return LongStream.rangeClosed(0, days).mapToObj(first::plusDays);
        } catch (DateTimeException e) {
            throw wrong;
        }
    }
}
