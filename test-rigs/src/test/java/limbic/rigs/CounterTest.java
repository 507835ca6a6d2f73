package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.signal.Sensor;
import limbic.hal.HardwareException;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CounterTest {
    @TempDir
    Path folder;

    private double[] used(double... totals) throws IOException {
        return Csv.column(
                Csv.written(folder, Csv.series("1h", totals.length, t -> totals[t]), "replay", "--counter"), "actual");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a glitch to zero     | 3.737 NaN 0 3.746          | NaN 0.003 0.003 0.003
            a longer glitch      | 3.737 0 0 0 3.749 3.750    | NaN 0.003 0.003 0.003 0.003 0.001
            a reset              | 50 52 54 2 4 6             | NaN 2 2 2 2 2
            a reset, then a rest | 5 7 0 0 0 1 3              | NaN 2 NaN 0 0 1 2
            a decimal wrap       | 99994 99996 99998 0 2 4    | NaN 2 2 2 2 2
            a binary wrap        | 65529 65532 65535 2 5      | NaN 3 3 3 3
            a small register     | 65000 65200 65400 64 264   | NaN 200 200 200 200
            a small decimal one  | 9.1 9.5 9.9 0.3 0.7        | NaN 0.4 0.4 0.4 0.4
            a reset short of ten | 8.8 9.2 9.6 0.4 0.8        | NaN 0.4 0.4 0.4 0.4
            another meter        | 900 902 904 700 702 704    | NaN 2 2 NaN 2 2
            a step back          | 10 12 11.9 14 16           | NaN 2 1 1 2
            a gap                | 1 2 NaN NaN NaN 10 11      | NaN 1 2 2 2 2 1
            zero at the start    | 0 0 1400.4 1401 1401.4     | NaN 0 NaN 0.6 0.4
            all ones at first    | 65535 1400.4 1401 1401.4   | NaN NaN 0.6 0.4
            a true start at zero | 0 0 1 2 3                  | NaN 0 1 1 1
            a spike at once      | 1400.4 2000 1401.4 1402    | NaN 0.5 0.5 0.6
            a dip                | 90 91 60 61 62 95 96       | NaN 1 NaN 1 1 1.5 1.5
            an echo              | 44 46 2 4 46 8 10          | NaN 2 2 2 2 2 2
            a small step back    | 0.5 1 0.9 0.95 1.5 2       | NaN 0.5 NaN 0.05 0.475 0.475
            """)
    void aFallIsNeitherASpikeNorNegative(String kind, String totals, String expected) throws IOException {
        double[] wanted =
                Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray();
        assertThat(used(Stream.of(totals.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray()))
                .as(kind)
                .containsExactly(wanted, within(1e-6));
    }

    @Test
    void aLeapUpwardIsAGlitchToo() throws IOException {
        double[] used = used(IntStream.range(0, 30)
                .mapToDouble(t -> t == 20 ? 99_999 : 100 + t)
                .toArray());
        assertThat(Arrays.copyOfRange(used, 1, 30)).containsOnly(1);
    }

    @Test
    void aLargeTotalLosesNoPrecisionAndFinerRowsAddUp() throws IOException {
        var rows = Csv.written(
                folder, Csv.series("15m", 40, t -> 28_757_000.001 + 0.001 * t), "replay", "--counter", "--step", "1h");
        assertThat(Csv.column(rows, "actual")[5]).isCloseTo(0.004, within(1e-7));
    }

    @Test
    void aNetTotalGetsAWarningOrWithNetItsNetEnergy() throws IOException {
        double[] totals = {5000, 5000.5, 5001, 5000, 4999, 4998, 4998.5, 0, 4999.5};
        String text = Csv.series("1h", totals.length, t -> totals[t]);
        assertThat(Csv.column(Csv.written(folder, text, "replay", "--net"), "actual"))
                .containsExactly(Double.NaN, 0.5, 0.5, -1, -1, -1, 0.5, 0.5, 0.5);
        assertThat(Result.of("replay", folder.resolve("in.csv"), "--counter").err())
                .contains("add --net");
        assertThat(Result.of("replay", folder.resolve("in.csv"), "--net").err()).doesNotContain("add --");
    }

    @Test
    void onABoardATotalThatRunsBackwardsIsLoggedOnceAndReadsZeroUnlessItIsNet() throws HardwareException {
        SteppedRig rig =
                new SteppedRig("""
                device.d = { type = "lines", port = "/dev/ttyUSB0" }
                sensor.plain = { device = "d", field = "a", counter_per = "1h" }
                sensor.net = { device = "d", field = "b", counter_per = "1h", net = true }
                """).set(500, 500).run("1m").set(-800, -800).run("1m");
        assertThat(rig.firmware.pipeline().sensors().stream()
                        .mapToDouble(Sensor::value)
                        .toArray())
                .containsExactly(new double[] {0, -800}, within(1.0));
        assertThat(rig.log).singleElement().asString().contains("sensor plain runs backwards", "net = true");
    }

    @ParameterizedTest
    @ValueSource(doubles = {500, 3800, 6500})
    void aTotalInWholeWattHoursThatIsReadEachSecondDoesNotHop(double watts) throws HardwareException {
        SteppedRig rig = new SteppedRig("""
                device.d = { type = "p1", port = "/dev/ttyUSB0" }
                sensor.power = { device = "d", field = "import_total_1", scale = 1000, counter_per = "1h" }
                """).set(watts).run("1m");
        for (int second = 0; second < 300; second++) {
            assertThat(rig.run("1s").firmware.pipeline().sensors().get(0).value())
                    .isCloseTo(watts, withinPercentage(11));
        }
    }

    /** A real home's use, as a meter's total with one kind of fault put into it at many places. */
    @ParameterizedTest
    @ValueSource(strings = {"none", "zero", "all ones", "dip", "daily", "daily with echoes"})
    void aRealHomesEnergyIsKeptThroughEachFault(String fault) throws IOException {
        double[] hourly = Files.readAllLines(Project.data("series/home-france-hourly.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1)[1])
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
        Random random = new Random(1);
        for (int trial = 0; trial < 12; trial++) {
            double[] use = Arrays.copyOfRange(hourly, 500 * trial, 500 * trial + 240);
            double[] totals = shown(use, fault, trial, 1 + random.nextInt(4));
            double counted = Arrays.stream(used(totals))
                    .filter(amount -> !Double.isNaN(amount))
                    .sum();
            // What is used before the first true reading cannot be known.
            double known = Arrays.stream(use).skip(1).sum();
            double unknown = trial == 0 && !fault.equals("none")
                    ? Arrays.stream(use).limit(5).sum()
                    : 0;
            assertThat(counted).as("%s from row %d on", fault, trial).isBetween(0.99 * known - unknown, 1.0001 * known);
        }
    }

    private static double[] shown(double[] use, String fault, int first, int length) {
        double[] totals = new double[use.length];
        double total = fault.startsWith("daily") ? 0 : 9000;
        double yesterday = Double.NaN;
        for (int t = 0; t < use.length; t++) {
            if (fault.startsWith("daily") && t % 24 == 0 && t > 0) {
                yesterday = total;
                total = 0;
            }
            total = Math.rint(1000 * (total + use[t])) / 1000;
            boolean wrong = t >= first && (t - first) % 48 < length;
            totals[t] = switch (wrong ? fault : "none") {
                case "zero" -> 0;
                case "all ones" -> 4_294_967.295;
                case "dip" -> t < 5 ? total : total - 30;
                case "daily with echoes" -> t < 24 || t % 24 == 0 ? total : yesterday;
                default -> total;
            };
        }
        return totals;
    }

    @Test
    void aCounterGetsAHint() throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), Csv.series("1h", 50, t -> 1000 + t));
        assertThat(Result.of("replay", file).err()).contains("add --counter");
        assertThat(Result.of("replay", file, "--counter").err()).doesNotContain("--counter");
    }
}
