package limbic.rigs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.journal.Archive;
import limbic.firmware.state.StateFolder;
import limbic.firmware.text.Durations;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.toml.TomlFile;
import limbic.tools.sim.Chance;
import limbic.tools.sim.World;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The journal and the history as the commands print them, and as new learners start from them. */
class RecordsTest {
    private static final Path FIXTURE = Project.ROOT.resolve("test-rigs/src/test/resources/formats/records.toml");
    private static final Chance CHANCE = new Chance(37);
    private static final String PUMP = """
            board = { hardware = "simulated", sample_period = "1m", zone = "UTC", socket = "control/socket" }
            device.adc.type = "ads1115"
            sensor.current = { device = "adc", channel = 0, scale = 10, unit = "A", simulate = 10 }
            sensor.flow = { device = "adc", channel = 1, scale = 100, simulate = 100 }
            alarm.dry = { type = "limit", sensor = "flow", below = 20 }
            """;

    @TempDir
    Path folder;

    /** The flow is ten times the current, except for a day on which the pump runs dry. */
    private Path record(int days) throws Exception {
        Path file = Files.writeString(folder.resolve("c.toml"), PUMP);
        long startMillis = (Instant.now().toEpochMilli() / Durations.MINUTE - days * 1440L) * Durations.MINUTE;
        SteppedRig rig = new SteppedRig(PUMP, startMillis);
        LongToDoubleFunction current = time ->
                10 + 4 * Math.sin(time * 2 * Math.PI / Durations.DAY) + CHANCE.normal(0, time / Durations.MINUTE);
        rig.signals[0] = current::applyAsDouble;
        rig.signals[1] = time -> (time - startMillis) / Durations.DAY == 12 ? 1 : 10 * current.applyAsDouble(time);
        Config config = ConfigReader.read(TomlFile.read(file), World.signalNames());
        try (StateFolder journal = (StateFolder) Archive.folder(config, "journal");
                StateFolder history = (StateFolder) Archive.folder(config, "history")) {
            Archive archive = new Archive(
                    rig.firmware, journal, history, Map.of(), new ThrottledLog(rig.clock, Assertions::fail));
            rig.listener = archive::on;
            for (int hour = 0; hour < 24 * days; hour++) {
                rig.run("1h");
                archive.write(false);
            }
            archive.close();
        }
        return file;
    }

    @Test
    void theOtherCommandsReadTheHistoryAsItIsPrinted() throws Exception {
        Path config = record(3);
        Path printed = Files.writeString(
                folder.resolve("history.csv"), Result.of("history", config).ok());
        assertThat(Result.of("replay", printed, "--target", "flow", "--json").number("input", "mean"))
                .isCloseTo(100, within(1.0));
        assertThat(Result.of("estimate", printed, "--target", "flow", "--json").number("rmse"))
                .isLessThan(1);
        Result.of("detect", printed).ok();
        Result.of("backtest", config, printed).ok();
        assertThat(Result.of("history", config, "--from", "2d", "--until", "1d")
                        .ok()
                        .lines())
                .hasSizeBetween(1440, 1442);
    }

    @Test
    @Tag("full")
    void aNewForecastEstimateAndAnomalyAlarmStartFromTheHistoryOnce() throws Exception {
        Path config = record(14);
        int port = Project.freePort();
        Files.writeString(config, PUMP + """
                forecast.load = { target = "current", step = "1h", horizon = "48h" }
                web.listen = "127.0.0.1:%d"
                estimate.soft = { target = "flow", inputs = ["current"] }
                alarm.odd = { type = "anomaly", sensors = ["current"] }
                """.formatted(port));
        Freezer pump = new Freezer(folder);
        try (Child board = pump.start()) {
            for (String learner : List.of("forecast load", "estimate soft", "alarm odd")) {
                board.awaitLog(learner + " has learned from 1");
            }
            assertThat(pump.ask("status", "--json").number("loop_allocated_bytes"))
                    .isLessThan(AllocationTest.LINKING_BYTES);
            board.stop();
        }
        try (Child board = pump.start()) {
            Project.await("an estimate", () -> pump.ask("status", "--json").json("sensors", 2, "value") != null);
            Result status = pump.ask("status", "--json");
            assertThat(status.number("forecasts", 0, "learning_progress")).isOne();
            assertThat(status.number("sensors", 2, "value"))
                    .as("without the dry day")
                    .isCloseTo(100, within(1.0));
            assertThat(status.json("alarms", 1, "condition")).isNotEqualTo("learning");
            Project.await("the page", () -> Http.poll(port, "/live.json").contains("load: current, tomorrow\""));
            Object[] measured = {"sections", 5, "plots", 0, "series", 0, "y"};
            assertThat((List<?>) Result.at(Http.poll(port, "/live.json"), measured))
                    .as("the day before the start")
                    .filteredOn(Objects::nonNull)
                    .hasSize(24);
            assertThat(board.stop().err()).doesNotContain("has learned from");
        }
    }

    /** A freezer at -20 °C went to -9.5 °C from 00:02:30 until 00:03:00, and was acknowledged at 00:04:00. */
    @Test
    void theFirstFormatsOpen() {
        assertThat(Result.of("events", FIXTURE).ok()).isEqualTo("""
                time,kind,name,state,value,actor,text
                2026-01-05T00:00:00Z,start,,,,,Limbic started
                2026-01-05T00:02:30Z,alarm,warm,unacknowledged,-9.5,,alarm warm raised: freezer is -9.5 °C
                2026-01-05T00:03:00Z,alarm,warm,returned,-20,,alarm warm cleared: freezer is -20 °C
                2026-01-05T00:04:00Z,command,warm,acknowledge,,user pi,user pi acknowledged warm
                2026-01-05T00:04:00Z,alarm,warm,normal,-20,user pi,alarm warm normal: freezer is -20 °C
                2026-01-05T00:04:00Z,stop,,,,,Limbic stopped
                """);
        assertThat(Result.of(
                                "history",
                                FIXTURE,
                                "--extremes",
                                "--from",
                                "2026-01-05 00:01",
                                "--until",
                                "2026-01-05T01:03+01:00")
                        .ok())
                .isEqualTo("""
                time,freezer,freezer.least,freezer.greatest
                2026-01-05T00:01:00Z,-20,-20,-20
                2026-01-05T00:02:00Z,-14.75,-20,-9.5
                """);
        assertThat(Result.of("history", FIXTURE, "--alarm", "warm").ok())
                .hasLineCount(1 + 25)
                .contains("00:02:20.05Z,-20\n2026-01-05T00:02:30.05Z,-9.5\n");
    }

    @Test
    void aDamagedRecordIsNamedAndTheOthersArePrinted() throws IOException {
        String name = "records-1/journal/000000000001.jsonl";
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(
                folder.resolve(name),
                Files.readString(FIXTURE.resolveSibling(name)).replace("\"n\":2,", "\0\0\0"));
        Result events = Result.of("events", Files.copy(FIXTURE, folder.resolve("c.toml")));
        assertThat(events.ok()).contains("cleared").doesNotContain("raised");
        assertThat(events.err()).contains("000000000001.jsonl, line 2, is damaged");
    }

    @Test
    void aNameWithACommaAndQuotesIsReadBack() throws IOException {
        String rows = IntStream.range(10, 50)
                .mapToObj(minute -> "2026-01-05T00:" + minute + ":00Z,7\n")
                .collect(joining());
        Path file = Files.writeString(folder.resolve("odd.csv"), "time,\"fz, \"\"2\"\"\"\n" + rows);
        assertThat(Result.of("replay", file, "--json").json("target")).isEqualTo("fz, \"2\"");
    }

    @Test
    void aWrongTimeOrNameIsRefused() {
        assertThat(Result.of("events", FIXTURE, "--from", "5.1.2026").refusal()).contains("such as 2027-01-05");
        assertThat(Result.of("history", FIXTURE, "--sensors", "frezer").refusal())
                .contains("did you mean 'freezer'");
        assertThat(Result.of("history", FIXTURE, "--from", "1d", "--until", "2d")
                        .refusal())
                .contains("earlier");
    }
}
