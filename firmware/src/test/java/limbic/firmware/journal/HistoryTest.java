package limbic.firmware.journal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.TomlFile;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static final long START = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();

    private final TearingDisk disk = new TearingDisk();
    private final Moment now = new Moment();
    private Config config;
    private Pipeline pipeline;
    private History history;

    private void start(int sensors, String more) {
        String tables = IntStream.range(0, sensors)
                .mapToObj(s -> "sensor.s" + s + " = { device = 'card', path = '/x" + s + "' }\n")
                .collect(joining());
        config = ConfigReader.read(TomlFile.parse("device.card.type = 'files'\n" + tables + more, "test"), List.of());
        pipeline = Pipeline.of(config);
        history = new History(config, pipeline, disk, 0);
        pipeline.listen(history.minutes::sample);
    }

    private void cycle(long sinceMillis, long epochMillis, boolean dated, double value) throws IOException {
        double[] readings = new double[config.sensors().size()];
        Arrays.fill(readings, value);
        pipeline.cycle(now.set(sinceMillis * Durations.NANOS_PER_MILLI, epochMillis, false, dated), readings);
        history.write(now.nanos(), false);
    }

    private List<Row> rows() throws IOException {
        List<Row> rows = new ArrayList<>();
        new MinuteFiles(disk, Assertions::fail)
                .read(Channel.of(config).subList(0, 1), Long.MIN_VALUE, Long.MAX_VALUE, rows::add);
        return rows;
    }

    private void stop() throws IOException {
        history.minutes.finish();
        history.write(now.nanos(), true);
    }

    @Test
    void aYearOfSixteenSensorsStaysWithinItsSizeAndItsWritesAndKeepsOverNinetyDays() throws IOException {
        start(16, "");
        for (long millis = 0; millis < 365 * Durations.DAY; millis += Durations.MINUTE) {
            cycle(millis, START + millis, true, (double) (millis / Durations.MINUTE));
        }
        stop();
        assertThat(disk.bytes()).isLessThanOrEqualTo(37_500_000);
        assertThat(disk.blocksWritten * 4096 / 365).isLessThan(1_600_000);
        assertThat(rows())
                .hasSizeGreaterThan((int) History.days(config) * 1440)
                .hasSizeGreaterThan(90 * 1440)
                .allMatch(row -> row.mean(0) == (float) ((row.epochMillis() - START) / Durations.MINUTE))
                .last()
                .matches(row -> row.mean(0) == 365 * 1440 - 1);
    }

    @Test
    void aMinuteHasItsLeastMeanAndGreatestAndAFailedSensorNothing() throws IOException {
        start(1, "");
        for (int second = 0; second < 240; second++) {
            cycle(1000L * second, START + 1000L * second, true, second < 60 ? second : second < 120 ? -5 : Double.NaN);
        }
        stop();
        assertThat(rows()).hasSize(4);
        assertThat(rows().get(0).figures()).containsExactly(0, 29.5f, 59);
        assertThat(rows().get(1).figures()).containsExactly(-5, -5, -5);
        assertThat(rows().get(3).mean(0)).isNaN();
    }

    @Test
    void minutesBeforeTheDateCameAreMovedToTheirTrueTimes() throws IOException {
        start(1, "");
        for (long minute = 0; minute < 20; minute++) {
            cycle(
                    minute * Durations.MINUTE,
                    (minute < 12 ? 0 : START) + minute * Durations.MINUTE,
                    minute >= 12,
                    minute);
        }
        stop();
        assertThat(rows())
                .hasSize(20)
                .allMatch(row -> row.epochMillis() == START + (long) row.mean(0) * Durations.MINUTE);
    }

    @Test
    void minutesThatAreAlreadyOnTheDiskAreMovedTooWhenTheDateComesDaysLate() throws IOException {
        start(1, "");
        long lastShutdown = START - 7 * Durations.HOUR;
        for (long minute = 0; minute < 4000; minute++) {
            long millis = minute * Durations.MINUTE;
            cycle(millis, (minute < 3000 ? lastShutdown : START) + millis, minute >= 3000, minute);
            if (minute == 20) {
                assertThat(rows()).as("what a power cut would leave").hasSizeGreaterThanOrEqualTo(15);
            }
        }
        stop();
        assertThat(rows())
                .hasSize(4000)
                .allMatch(row -> row.epochMillis() == START + (long) row.mean(0) * Durations.MINUTE);
    }

    @Test
    void damageToAnyByteOfABlockLosesOnlyItsOwnRowsAndIsNamed() throws IOException {
        start(1, "");
        List<Integer> ends = new ArrayList<>();
        for (int minute = 0; minute < 4; minute++) {
            cycle(minute * Durations.MINUTE, START + minute * Durations.MINUTE, true, minute);
            stop();
            ends.add((int) disk.bytes());
        }
        byte[] file = disk.files.values().iterator().next();
        for (int at = ends.get(0); at < ends.get(1); at++) {
            file[at] ^= 0x55;
            List<Float> means = new ArrayList<>();
            List<String> warnings = new ArrayList<>();
            new MinuteFiles(disk, warnings::add)
                    .read(Channel.of(config), 0, Long.MAX_VALUE, row -> means.add(row.mean(0)));
            assertThat(means).containsExactly(0f, 2f, 3f);
            assertThat(warnings).hasSize(1);
            file[at] ^= 0x55;
        }
    }

    @Test
    void aPowerCutAtAnyByteLosesAtMostTheLastWriteAndTheNextStartGoesOn() throws IOException {
        for (int bytes = 1; bytes < 400; bytes++) {
            disk.files.clear();
            start(1, "");
            disk.bytesLeft = bytes;
            long minute = 0;
            int confirmed = 0;
            try {
                for (; ; minute++) {
                    cycle(minute * Durations.MINUTE, START + minute * Durations.MINUTE, true, minute);
                    confirmed = rows().size();
                }
            } catch (IOException cut) {
                disk.cutPower(new Random(bytes));
            }
            assertThat(confirmed).isGreaterThanOrEqualTo((int) minute - 5);
            start(1, "");
            cycle(0, START + 99 * Durations.MINUTE, true, 99);
            stop();
            List<Row> rows = new ArrayList<>();
            new MinuteFiles(disk, torn -> {}).read(Channel.of(config), 0, Long.MAX_VALUE, rows::add);
            assertThat(rows)
                    .hasSizeGreaterThan(confirmed)
                    .allMatch(row -> row.epochMillis() == START + (long) row.mean(0) * Durations.MINUTE);
        }
    }

    @Test
    void anAlarmsSensorIsKeptFromTenMinutesBeforeUntilTenAfterAndAFrequentAlarmPushesNoOtherOut() throws IOException {
        start(2, "state.record_megabytes = 0.4\nalarm.rare = { type = 'limit', sensor = 's1', above = 9 }");
        Captures captures = new Captures(config, pipeline, disk);
        pipeline.listen(captures.samples::sample);
        Entry rare = null;
        for (int second = 0; second < 4 * 86_400; second++) {
            pipeline.cycle(now.set(second * 1_000_000_000L, START + 1000L * second), new double[] {0, second});
            if (second % 1000 == 700) {
                Entry raising = new Entry(
                        second,
                        now.epochMillis(),
                        true,
                        "alarm",
                        rare == null ? "rare" : "often",
                        "unacknowledged",
                        "",
                        true,
                        0,
                        "s1",
                        "",
                        "",
                        "");
                rare = rare == null ? raising : rare;
                captures.on(raising);
            }
            captures.write(now.nanos(), false);
        }
        assertThat(disk.bytes()).isBetween(50_000L, 100_000L);
        CaptureFiles.Capture capture = captures.files.of(rare).orElseThrow();
        assertThat(capture.channels()).map(Channel::name).containsExactly("s1");
        assertThat(capture.rows())
                .map(row -> (int) row.mean(0))
                .isEqualTo(IntStream.rangeClosed(100, 1300).boxed().toList());
    }
}
