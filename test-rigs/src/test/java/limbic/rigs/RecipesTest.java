package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.JsonPaths;
import limbic.tools.sim.House;
import limbic.tools.sim.World;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each recipe of the manual, as it is printed, over a made-up history whose truth is known. Times are days from a
 * midnight.
 */
class RecipesTest {
    private static final Pattern RECIPE = Pattern.compile("(?s)\n## (.*?)\n.*?```toml\n(.*?)```");

    /** In the winter of central Europe. */
    private static final Instant MIDNIGHT = Instant.parse("2026-01-04T23:00:00Z");

    @TempDir
    Path folder;

    private final Random noise = new Random(1);
    private Result result;

    private static Map<String, String> recipes() throws IOException {
        String text = Files.readString(Project.ROOT.resolve("docs/recipes-home.md"))
                + Files.readString(Project.ROOT.resolve("docs/recipes-plant.md"));
        return RECIPE.matcher(text)
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2)));
    }

    private Path pasted(String text) throws IOException {
        return Files.writeString(folder.resolve("limbic.toml"), text);
    }

    private void backtest(
            String recipe, String columns, int days, int minutes, DoubleFunction<String> row, Object... flags)
            throws IOException {
        Path history = Files.writeString(
                folder.resolve("history.csv"),
                IntStream.range(0, days * 1440 / minutes)
                        .mapToObj(r -> MIDNIGHT.plusSeconds(60L * minutes * r) + "," + row.apply(r * minutes / 1440.0))
                        .collect(Collectors.joining("\n", "time," + columns + "\n", "\n")));
        result = Result.of(Stream.concat(
                        Stream.of("backtest", pasted(recipes().get(recipe)), history, "--json"), Stream.of(flags))
                .toArray());
        result.ok();
    }

    private static double day(Object time) {
        return Duration.between(MIDNIGHT, Instant.parse((String) time)).toSeconds() / 86_400.0;
    }

    private double firstRaised(String alarm) throws IOException {
        return ((List<?>) result.json("alarms"))
                .stream()
                        .filter(each -> JsonPaths.text(each, "name").equals(alarm))
                        .flatMap(each -> JsonPaths.list(JsonPaths.at(each, "episodes")).stream())
                        .mapToDouble(episode -> day(JsonPaths.at(episode, "from")))
                        .findFirst()
                        .orElse(Double.NaN);
    }

    private static double wave(double day, double period) {
        return Math.sin(2 * Math.PI * day / period);
    }

    private static boolean between(double day, int from, int until) {
        long hour = Math.round(1440 * day) / 60 % 24;
        return hour >= from && hour < until;
    }

    @Test
    void eachIsValidAndRunsOnASimulatedBoard() throws Exception {
        assertThat(recipes()).hasSize(10);
        for (String recipe : recipes().values()) {
            if (recipe.startsWith("[board]")) {
                Result.of("check", pasted(recipe)).ok();
                String simulated = recipe.replace("[board]", "[board]\nhardware = 'simulated'\nsocket = 'run/control'")
                        .replace("https://api.energy-charts.info", "http://127.0.0.1:1");
                Result.ofProcess(Project.launcher("run", pasted(simulated), "--for", "200ms"))
                        .ok();
            }
        }
    }

    /** 6 kWh a day cost 0.08 each from the sun, and 0.30 at night. Its first days know no sun yet. */
    @Test
    void hotWaterComesFromTheSun() throws IOException {
        backtest("Hot water from the sun", "grid", 10, 15, day -> between(day, 10, 15) ? "-3000" : "300");
        assertThat(result.number("costs", 0, "loads_kwh")).isBetween(54.0, 66.0);
        assertThat(result.number("costs", 0, "configured") / result.number("costs", 0, "loads_kwh"))
                .isBetween(0.08, 0.125);
    }

    /** Noon is cheaper still, but the car is away. */
    @Test
    void theCarTakesTheCheapestHoursAtHome() throws IOException {
        backtest(
                "The cheapest hours",
                "grid,spot",
                5,
                15,
                day -> "300," + (between(day, 10, 15) ? 0 : between(day, 2, 6) ? 50 : 200));
        assertThat(result.number("costs", 0, "loads_kwh")).isCloseTo(5 * 4 * 3.7, within(1.0));
        assertThat(result.number("costs", 0, "configured") / result.number("costs", 0, "loads_kwh"))
                .isCloseTo(50 * 0.00119 + 0.18, within(0.005));
    }

    @Test
    void aFreezerThatThawsIsToldFromAnOpenDoor() throws IOException {
        backtest("A freezer", "freezer", 1, 5, day -> day >= 0.5 || (day > 0.2 && day < 0.208) ? "-8" : "-18");
        assertThat(firstRaised("warm")).isCloseTo(0.5 + 20 / 1440.0, within(0.001));
    }

    @Test
    void aMessageReachesThePhone() throws Exception {
        try (PushServer ntfy = new PushServer().open()) {
            Path config = pasted(recipes()
                            .get("A freezer")
                            .replace("[board]", "[board]\nhardware = 'simulated'\nsocket = 'run/control'")
                            .replace("simulate = -18", "simulate = -5")
                            .replace("\"20m\"", "'0s'")
                    + recipes().get("A message to a phone").replace("https://ntfy.sh", ntfy.url("")));
            Result.of("notify", config, "--test").ok();
            try (Child board = new Child(Project.launcher("run", config))) {
                ntfy.await("The freezer is thawing");
                board.stop();
            }
        }
    }

    /** By the pulses themselves, since a history has none. A bath is no leak. */
    @Test
    void aTrickleOfFiveLitresAnHourIsALeak() throws IOException {
        pasted(recipes().get("A leak"));
        String page = Files.readString(Project.ROOT.resolve("docs/recipes-home.md"));
        Path scenario = Files.writeString(
                folder.resolve("leak.toml"),
                page.split("`leak.toml`:\n\n```toml\n", -1)[1].split("```", -1)[0]);
        assertThat(Result.of("rig", scenario).ok()).contains("1 passed");
    }

    @Test
    void aStandbyThatHasRisenIsCaught() throws IOException {
        House house = new World(1, ZoneOffset.ofHours(1), 1000).house();
        backtest(
                "Standby creep",
                "power",
                70,
                5,
                day -> ""
                        + (house.watts(MIDNIGHT.toEpochMilli() + (long) (day * Durations.DAY))
                                + (day >= 45 ? 300 : 0)));
        assertThat(firstRaised("standby")).isBetween(45.0, 60.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"01", "13"})
    void aRealHomesBusyDaysAreNoStandby(String home) throws IOException {
        result = Result.of(
                "backtest",
                pasted(recipes().get("Standby creep")),
                Project.data("homes/california-" + home + ".csv"),
                "--column=power=value",
                "--scale=power=1000",
                "--json");
        assertThat(result.number("alarms", 0, "raised")).isZero();
    }

    @Test
    void aFailedStringIsCaught() throws IOException {
        double[] clouds = noise.doubles(50, 0.3, 1).toArray();
        backtest("A solar yield check", "solar,light", 45, 5, day -> {
            double light = Math.max(0, -wave(day + 0.25, 1)) * 900 * clouds[(int) day];
            return light * (day >= 35 ? 4 : 8) * (1 + 0.03 * noise.nextGaussian()) + "," + light;
        });
        assertThat(firstRaised("yield")).isBetween(35.0, 42.0);
    }

    /** From day 30 it gains 1 K a day, and at its heaviest load it began near 60 °C. */
    @Test
    void aWearingBearingIsCaughtAndItsLimitForeseen() throws IOException {
        backtest("A wearing bearing", "bearing,ambient,current", 55, 5, day -> {
            double ambient = 18 + 3 * wave(day, 1) + 2 * wave(day, 5.3);
            double current = 10 + 3 * wave(day, 0.37) + 0.1 * noise.nextGaussian();
            return ambient + 3 * current + Math.max(0, day - 30) + 0.2 * noise.nextGaussian() + "," + ambient + ","
                    + current;
        });
        assertThat(firstRaised("wear")).isBetween(30.0, 36.0);
        assertThat(firstRaised("hot_warning")).isBetween(30.0, firstRaised("hot") - 5);
    }

    @Test
    void aCloggingFilterIsCaughtLongBeforeItsLimit() throws IOException {
        backtest("A clogging filter", "flow,drop", 45, 5, day -> {
            double flow = 100 + 25 * wave(day, 0.37) + 10 * wave(day, 3.1);
            return flow + noise.nextGaussian() + ","
                    + (0.025 * flow * flow * (1 + 0.01 * Math.max(0, day - 30)) + 2 * noise.nextGaussian());
        });
        assertThat(firstRaised("clogging")).isBetween(30.0, 42.0);
        assertThat(firstRaised("blocked")).isNaN();
    }

    /** The process goes off its specification an hour after a sample, so the lab tells only 3 h 45 min later. */
    @Test
    void aSoftSensorTellsBeforeTheLab() throws IOException {
        double upset = 20 + 1 / 24.0;
        DoubleUnaryOperator temperature = day -> 70 + 4 * wave(day, 0.71) + (day >= upset ? 12 : 0);
        DoubleUnaryOperator reflux = day -> 100 + 10 * wave(day, 1.9);
        backtest("A soft sensor", "temperature,reflux,lab", 21, 5, day -> {
            double sampled = Math.floor(6 * (day - 45 / 1440.0) + 1e-9) / 6;
            return temperature.applyAsDouble(day) + "," + reflux.applyAsDouble(day) + ","
                    + (0.3
                            + 0.03 * (temperature.applyAsDouble(sampled) - 70)
                            - 0.002 * (reflux.applyAsDouble(sampled) - 100));
        });
        assertThat(firstRaised("off_spec")).isBetween(upset, upset + 3 / 24.0);
    }
}
