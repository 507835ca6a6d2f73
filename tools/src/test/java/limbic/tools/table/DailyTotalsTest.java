package limbic.tools.table;

import static limbic.tools.table.LayoutsTest.actuals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each hour gets what was used in it, from a total that is read each hour and starts at 0. */
class DailyTotalsTest {
    private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
    private static final int HOURS = 6 * 24;

    enum Reset {
        AT_MIDNIGHT,
        JUST_AFTER,
        NEVER
    }

    @TempDir
    Path folder;

    private static Arguments use(String name, String firstDay, ToDoubleFunction<ZonedDateTime> use, Reset... resets) {
        return arguments(name, LocalDate.parse(firstDay).atStartOfDay(ZONE), use, List.of(resets));
    }

    static Stream<Arguments> eachHourGetsItsOwnUse() {
        Reset[] all = Reset.values();
        return Stream.of(
                use("a busy first hour", "2025-01-13", t -> t.getHour() == 0 ? 2 : 1, all),
                use("a short day", "2025-03-27", t -> 10, all),
                use("a long day", "2024-10-24", t -> 10, all),
                use("one programme a day", "2025-01-13", t -> t.getHour() == 9 ? 1.2 : 0, all),
                use(
                        "the same, in watt-hours",
                        "2025-01-13",
                        t -> t.getHour() == 9 ? 1203 + t.getDayOfMonth() % 3 * 17 : 0,
                        all),
                use(
                        "one late at night",
                        "2025-01-13",
                        t -> t.getHour() == 21 ? 1203 + t.getDayOfMonth() % 3 * 17 : 0,
                        all),
                use(
                        "a programme that tails off",
                        "2025-01-13",
                        t -> t.getHour() == 9 ? 0.915 : t.getHour() == 10 ? 0.04 : 0,
                        all),
                use(
                        "one great burst",
                        "2025-01-13",
                        t -> t.getDayOfMonth() == 15 && t.getHour() == 18 ? 9.3 : 0.3,
                        all),
                use(
                        "a car from midnight",
                        "2025-01-13",
                        t -> t.getDayOfMonth() > 14 && t.getHour() < 2 ? 11 : 0.3,
                        Reset.AT_MIDNIGHT,
                        Reset.NEVER));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void eachHourGetsItsOwnUse(
            String name, ZonedDateTime first, ToDoubleFunction<ZonedDateTime> use, List<Reset> resets)
            throws IOException {
        for (Reset reset : resets) {
            for (String header : List.of("time,total,note", "last_changed,state,entity_id")) {
                byte[] text = (header + "\n" + totals(first, use, reset)).getBytes(StandardCharsets.UTF_8);
                Map<String, String> read =
                        actuals(folder, text, List.of("--counter", "--step=1h", "--zone=" + ZONE)).stream()
                                .collect(Collectors.toMap(line -> line.split(",")[0], line -> line.split(",", -1)[1]));
                for (int h = 0; h < HOURS - 24; h++) {
                    ZonedDateTime time = first.plusHours(h);
                    // A total that reads 0 after its reset has not told what was used before.
                    boolean untold = reset == Reset.AT_MIDNIGHT
                            ? time.getHour() == 23
                            : reset == Reset.JUST_AFTER && time.getHour() == 0 && use.applyAsDouble(time) == 0;
                    String actual = read.get(time.toInstant().toString());
                    if (!(untold && actual.isEmpty())) {
                        assertThat(actual.isEmpty() ? Double.NaN : Double.parseDouble(actual))
                                .as("%s, %s at %s", header, reset, time)
                                .isCloseTo(use.applyAsDouble(time), within(1e-3));
                    }
                }
            }
        }
    }

    private static String totals(ZonedDateTime first, ToDoubleFunction<ZonedDateTime> use, Reset reset) {
        StringBuilder rows = new StringBuilder();
        double total = 0;
        for (int h = 0; h < HOURS; h++) {
            ZonedDateTime time = first.plusHours(h);
            boolean resets = time.getHour() == 0 && reset != Reset.NEVER;
            rows.append(String.format(
                    Locale.ROOT, "%s,%.3f,plug%n", time.toInstant(), resets && reset == Reset.AT_MIDNIGHT ? 0 : total));
            total = (resets ? 0 : total) + use.applyAsDouble(time);
        }
        return rows.toString();
    }

    private static String history(int pollMinutes, boolean daily) {
        StringBuilder rows = new StringBuilder("entity_id,state,last_changed\n");
        double total = daily ? 0 : 5000;
        for (int minute = 0; minute <= 4 * 1440; minute += pollMinutes) {
            int clock = minute % 1440;
            double before = total;
            total = daily && clock == 0
                    ? 0
                    : total + (clock > 18 * 60 && clock <= 19 * 60 + 15 ? 0.184 * pollMinutes : 0);
            if (total != before || minute == 0) {
                rows.append(String.format(
                        Locale.ROOT, "car,%.3f,%s%n", total, Instant.ofEpochSecond(1_736_726_400L + 60L * minute)));
            }
        }
        return rows.toString();
    }

    /** It takes 11.04 an hour from 18:00 to 19:15. */
    @ParameterizedTest
    @CsvSource({"1, true", "1, false", "15, true", "15, false"})
    void aTotalThatIsStoredOnChangeStoodStillBetweenItsBursts(int pollMinutes, boolean daily) throws IOException {
        List<String> read = actuals(
                folder,
                history(pollMinutes, daily).getBytes(StandardCharsets.UTF_8),
                List.of("--counter", "--step=1h"));
        assertThat(read).hasSizeGreaterThan(90);
        for (int h = 0; h < read.size(); h++) {
            String actual = read.get(h).split(",", -1)[1];
            if (!actual.isEmpty() || (h % 24 != 23 && h < 91)) {
                assertThat(actual.isEmpty() ? Double.NaN : Double.parseDouble(actual))
                        .as(read.get(h))
                        .isCloseTo(h % 24 == 18 ? 11.04 : h % 24 == 19 ? 2.76 : 0, within(1e-3));
            }
        }
    }

    @Test
    void aResetInAGapIsNotMissedWhereTheTotalComesBackHigher() throws IOException {
        ZonedDateTime first = LocalDate.of(2025, 1, 13).atStartOfDay(ZONE);
        String text = totals(first, t -> t.getDayOfMonth() == 16 && t.getHour() < 3 ? 11 : 0.5, Reset.JUST_AFTER)
                .replaceAll("(?m)^2025-01-(15T23|16T0[012]).*\\R", "");
        double sum = actuals(
                        folder,
                        ("time,total,note\n" + text).getBytes(StandardCharsets.UTF_8),
                        List.of("--counter", "--zone=" + ZONE))
                .stream()
                .filter(line -> !line.endsWith(","))
                .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
                .sum();
        // The hour before the reset is in no reading.
        assertThat(sum).isCloseTo(33 + 0.5 * (HOURS - 1 - 3 - 1), within(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void theUseThatAResetHidesIsSpokenOf(Reset reset) throws IOException {
        String text = "time,total,note\n" + totals(LocalDate.of(2025, 1, 13).atStartOfDay(ZONE), t -> 1, reset);
        assertThat(LayoutsTest.replayIn(folder, text, "--counter").err().contains("5 resets"))
                .isEqualTo(reset == Reset.AT_MIDNIGHT);
    }

    @Test
    void aResetAfterIdleHoursHidesNothing() throws IOException {
        String text = "time,total,note\n"
                + totals(
                        LocalDate.of(2025, 1, 13).atStartOfDay(ZONE), t -> t.getHour() < 20 ? 1 : 0, Reset.AT_MIDNIGHT);
        assertThat(LayoutsTest.replayIn(folder, text, "--counter").err()).doesNotContain("resets");
    }

    @Test
    void aHistoryThatEndsInDoubtDoesNotEndIdle() throws IOException {
        String text = "last_changed,state,entity_id\n"
                + LayoutsTest.rows(49, h -> LayoutsTest.WEEK.time(h) + "," + h % 24 + ",plug");
        assertThat(actuals(folder, text.getBytes(StandardCharsets.UTF_8), List.of("--counter")))
                .hasSize(48)
                .last()
                .asString()
                .endsWith("Z,");
    }

    @Test
    void anOutageOverMidnightIsNoIdleTime() throws IOException {
        String text = "last_changed,state,entity_id\n"
                + LayoutsTest.rows(
                        288,
                        q -> q > 168 && q < 224
                                ? ""
                                : LayoutsTest.WEEK.time(0).plusMinutes(15L * q) + "," + q % 96 * 0.125 + ",house");
        assertThat(actuals(folder, text.getBytes(StandardCharsets.UTF_8), List.of("--counter", "--step=1h")))
                .noneMatch(line -> line.endsWith(",0"));
    }
}
