package limbic.rigs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The week, the seasons, a machine that seldom runs, a valve that comes into use, and switches. */
class WhatIsNormalTest {
    private static final Chance CHANCE = new Chance(36);
    private static final int DAY = 144;

    @TempDir
    Path folder;

    private static String table(String step, int rows, String header, IntFunction<String> cells) {
        long stepMillis = Durations.parseMillis(step);
        return IntStream.range(0, rows)
                .mapToObj(row ->
                        Instant.ofEpochMilli(SteppedRig.MONDAY_MILLIS + row * stepMillis) + "," + cells.apply(row))
                .collect(joining("\n", "time," + header + "\n", "\n"));
    }

    private int[] alarmRows(String text, Object... flags) throws IOException {
        double[] alarm = Csv.column(Csv.written(folder, text, "detect", flags), "alarm");
        return IntStream.range(0, alarm.length).filter(row -> alarm[row] == 1).toArray();
    }

    @Test
    void aWorkingDaysLoadOnASundayIsAFaultAndAHolidayIsNot() throws IOException {
        int sunday = 27;
        int holiday = 22;
        String text = table("10m", 30 * DAY, "power", row -> {
            boolean works = (row / DAY % 7 < 5 && row / DAY != holiday) || row / DAY == sunday;
            return "" + (500 + 30 * CHANCE.normal(0, row) + (works && row % DAY >= 48 && row % DAY < 108 ? 4500 : 0));
        });
        assertThat(IntStream.of(alarmRows(text))).hasSizeGreaterThan(45).allMatch(row -> row / DAY == sunday);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 240})
    void aHeatPumpFollowsTheSeasons(int firstDay) throws IOException {
        Random random = new Random(firstDay);
        double[] weather = {0};
        String text = table("1h", 24 * 300, "outdoor,power", hour -> {
            weather[0] = 0.985 * weather[0] + 0.45 * random.nextGaussian();
            double outdoor = 10
                    - 11 * Math.cos((hour / 24.0 + firstDay) * 2 * Math.PI / 365)
                    + 4 * Math.sin(hour * Math.PI / 12)
                    + weather[0];
            return outdoor + ","
                    + ((hour % 24 > 17 ? 1000 : 400) + 40 * random.nextGaussian() + 200 * Math.max(0, 14 - outdoor));
        });
        assertThat(alarmRows(text)).hasSizeLessThan(72);
    }

    @Test
    void aPumpThatRunsAnHourADayIsWatchedWithinTwoWeeks() throws IOException {
        String text = table(
                "1m",
                15 * 1440,
                "current,flow",
                minute -> minute % 1440 / 60 != 10
                        ? "0,0"
                        : (6 + 0.05 * CHANCE.normal(0, minute)) + ","
                                + ((minute > 14 * 1440 ? 50 : 100) + CHANCE.normal(1, minute)));
        assertThat(IntStream.of(alarmRows(text, "--mode", "current", "--learn", "7d")))
                .hasSizeGreaterThan(50)
                .allMatch(minute -> minute > 14 * 1440);
    }

    @Test
    void aValveThatComesIntoUseCostsTwoDaysOfAlarms() throws IOException {
        String text = table("10m", 60 * DAY, "room,valve", row -> {
            double room = 20 + 2 * Math.sin(row * 2 * Math.PI / DAY) + 0.05 * row / DAY + 0.05 * CHANCE.normal(0, row);
            return room + "," + 30 * Math.max(0, room - 23);
        });
        assertThat(IntStream.of(alarmRows(text)).map(row -> row / DAY).distinct())
                .hasSizeBetween(1, 2);
    }

    @Test
    void aLeakThatComesTwiceAlarmsBothTimesAndAgainAMonthLater() throws IOException {
        String text = table(
                "10m", 50 * DAY, "leak", row -> row % DAY < 6 && (row / DAY == 10 || row / DAY % 35 == 12) ? "1" : "0");
        assertThat(IntStream.of(alarmRows(text)).map(row -> row / DAY).distinct())
                .containsExactly(10, 12, 47);
    }

    /** A fan runs while the room is warm, by a thermostat whose setting moves after two weeks. */
    @ParameterizedTest
    @ValueSource(doubles = {21.5, 21.8, 22.5})
    void aSwitchIsNotHeldToAFraction(double setting) throws IOException {
        String text = table("10m", 28 * DAY, "room,fan", row -> {
            double room = 21 + Math.sin(row * 2 * Math.PI / 31.3) + 0.05 * CHANCE.normal(0, row);
            return room + "," + (room > (row < 14 * DAY ? 21 : setting) ? 1 : 0);
        });
        assertThat(Result.of("detect", Files.writeString(folder.resolve("fan.csv"), text))
                        .ok())
                .doesNotContainPattern("fan is [01], where -?\\d+\\.\\d+");
    }
}
