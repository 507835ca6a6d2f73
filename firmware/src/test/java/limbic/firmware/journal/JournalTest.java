package limbic.firmware.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.toml.TomlFile;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JournalTest {
    private static final long MINUTE_NANOS = Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private final TearingDisk disk = new TearingDisk();

    private Journal open() {
        Journal journal = new Journal(disk, Assertions::fail);
        journal.recall(List.of("freezer", "door"));
        return journal;
    }

    private static Entry alarm(String name, boolean raised, long millis) {
        return new Entry(
                0,
                millis,
                true,
                "alarm",
                name,
                raised ? "unacknowledged" : "returned",
                "",
                raised,
                -9.5,
                "t",
                "t is \"−9.5\"",
                "",
                "é\n" + name);
    }

    private List<Entry> onDisk() throws IOException {
        List<Entry> entries = new ArrayList<>();
        new JournalFiles(disk, Assertions::fail).backward(entries::add);
        Collections.reverse(entries);
        return entries;
    }

    @Test
    void aPowerCutAtAnyByteLosesNoConfirmedRecordAndLeavesOnlyWholeLines() throws IOException {
        for (int bytes = 0; bytes < 1000; bytes++) {
            disk.files.clear();
            Journal journal = open();
            disk.bytesLeft = bytes;
            int confirmed = 0;
            try {
                while (true) {
                    journal.add(alarm("freezer", confirmed % 2 == 0, confirmed));
                    journal.write();
                    confirmed++;
                }
            } catch (IOException cut) {
                disk.cutPower(new Random(bytes));
            }
            List<Entry> kept = onDisk();
            assertThat(kept).hasSizeBetween(confirmed, confirmed + 1);
            Journal next = open();
            next.add(alarm("door", true, kept.size()));
            next.write();
            assertThat(onDisk()).hasSize(kept.size() + 1).allMatch(entry -> entry.number() == entry.epochMillis() + 1);
            for (String line : new String(disk.files.get("000000000001.jsonl"), UTF_8).split("\n")) {
                assertThat(Json.readObject(line)).containsEntry("detail", "t is \"−9.5\"");
            }
        }
    }

    @Test
    void whatAFullDiskRefusedIsWrittenOnceWhenThereIsRoom() throws IOException {
        Journal journal = open();
        disk.bytesLeft = 300;
        IntStream.range(0, 500).forEach(n -> journal.add(alarm("freezer", n % 2 == 0, n)));
        assertThatThrownBy(journal::write).isInstanceOf(IOException.class);
        disk.bytesLeft = Long.MAX_VALUE;
        journal.write();
        assertThat(onDisk())
                .map(Entry::epochMillis)
                .isEqualTo(LongStream.range(0, 500).boxed().toList());
    }

    @Test
    void itStaysWithinItsSizeAndKeepsTheNewest() throws IOException {
        Journal journal = open();
        for (int n = 1; n <= 60_000; n++) {
            journal.add(alarm("freezer", n % 2 == 0, n));
            if (n % 100 == 0) {
                journal.write();
                assertThat(disk.bytes()).isLessThanOrEqualTo(8_000_000);
            }
        }
        assertThat(disk.bytes()).isGreaterThan(7_000_000);
        assertThat(open().raisingOf("freezer").orElseThrow().epochMillis()).isEqualTo(60_000);
    }

    @Test
    void aStartFindsHowAnAlarmWasLeftBehindMuchElse() throws IOException {
        Journal journal = open();
        journal.add(alarm("freezer", true, 7));
        for (int n = 0; n < 3000; n++) {
            journal.add(alarm("door", n % 2 == 0, n));
            journal.write();
        }
        Journal next = open();
        assertThat(List.of(next.stateOf("freezer"), next.stateOf("door")))
                .containsExactly("unacknowledged", "returned");
        assertThat(next.raisingOf("freezer").orElseThrow().value()).isEqualTo(-9.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void aYearOfChatterTakesFewRecordsAndNeverLeavesTheAlarmOnRecordAsClear(int minutesEach) {
        List<Entry> written = new ArrayList<>();
        Chatter chatter = new Chatter(written::add);
        int changes = 365 * 1440 / minutesEach / 2 * 2;
        for (long change = 0; change < changes; change++) {
            long minute = change * minutesEach;
            chatter.tick(minute * MINUTE_NANOS, false);
            chatter.offer(alarm("door", change % 2 == 0, minute * Durations.MINUTE), minute * MINUTE_NANOS);
            if (change % 2 == 0 && change < 500) {
                assertThat(written)
                        .filteredOn(entry -> entry.kind().equals("alarm"))
                        .last()
                        .matches(Entry::raises);
            }
        }
        chatter.tick(((long) changes * minutesEach + 15) * MINUTE_NANOS, false);
        assertThat(written)
                .hasSizeLessThan(450)
                .last()
                .matches(entry -> entry.state().equals("returned"));
        assertThat(written.stream()
                        .mapToDouble(entry -> entry.kind().equals("chatter") ? entry.value() : 1)
                        .sum())
                .isEqualTo(changes);
    }

    @Test
    void anAlarmThatIsRaisedAfterEachAcknowledgementIsRecordedEachTime() {
        List<Entry> written = new ArrayList<>();
        Chatter chatter = new Chatter(written::add);
        for (int round = 0; round < 30; round++) {
            chatter.offer(alarm("door", true, round), 0);
            assertThat(written.get(written.size() - 1).epochMillis()).isEqualTo(round);
            chatter.offer(new Entry(0, -1, true, "alarm", "door", "acknowledged", "", true, 0, "", "", "kim", ""), 0);
            chatter.offer(alarm("door", false, -1), 0);
        }
    }

    @Test
    void recordsFromBeforeTheDateCameGetTheirTrueTimes() throws IOException {
        Journal journal = open();
        for (int run = 0; run < 2; run++) {
            journal.add(Entry.remark(1000, false, "start", "", 0, "", ""));
            journal.add(Entry.remark(3000, false, "trouble", "", 0, "", ""));
        }
        journal.add(Entry.remark(904_000, false, "clock-jump", "", 900_000, "", ""));
        journal.add(Entry.remark(905_000, true, "trouble", "", 0, "", ""));
        journal.write();
        assertThat(onDisk())
                .map(Entry::epochMillis)
                .containsExactly(1000L, 3000L, 901_000L, 903_000L, 904_000L, 905_000L);
        assertThat(onDisk()).map(Entry::dated).containsExactly(false, false, true, true, true, true);
    }

    @Test
    void anEditIsToldWithItsNumbersAndWithoutItsTexts() {
        String before =
                "alarm.a = { above = 5, on_delay = '1m' }\nnotify.n.url = 'https://x/secret1'\nsensor.old.pin = 1";
        String now = "alarm.a = { above = 8, latch = true }\nnotify.n.url = 'https://x/secret2'\nsensor.new.pin = 1";
        assertThat(Edits.between(
                        TomlFile.parse(before, "").settings(),
                        TomlFile.parse(now, "").settings()))
                .isEqualTo(
                        "changed alarm.a.above from 5 to 8, added alarm.a.latch = true, removed alarm.a.on_delay = 1m,"
                                + " changed notify.n.url, added [sensor.new], removed [sensor.old]");
    }

    @ParameterizedTest
    @CsvSource({"true, a, had been stopped for 1h1s", "false, a, was off for up to 50m1s", "false, b, lost power"})
    void theTimeOffHasItsCause(boolean stopped, String boot, String words) {
        Journal journal = open();
        Runs first = new Runs(journal, 0, "a", new Moment().set(0, 0));
        if (stopped) {
            first.stop(new Moment().set(0, 0));
        }
        new Runs(journal, 10 * Durations.MINUTE, boot, new Moment().set(0, 0, false, false))
                .noteTheDate(Durations.HOUR);
        List<String> texts = new ArrayList<>();
        journal.backward(Long.MAX_VALUE, entry -> texts.add(entry.text()));
        assertThat(texts.get(0)).contains(words);
    }
}
