package limbic.firmware.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import limbic.firmware.text.InputException;
import limbic.firmware.toml.TomlFile;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigReaderTest {
    private static final String GOOD = """
            [board]
            sample_period = "1s"
            zone = "Europe/Vienna"
            [device.adc]
            type = "ads1115"
            [sensor.power]
            device = "adc"
            channel = 2
            scale = 3000
            [forecast.load]
            target = "power"
            step = "15m"
            horizon = "2h"
            model = "nfn"
            settings = { lags = [1, 2, 96] }
            [alarm.high]
            type = "forecast"
            forecast = "load"
            above = 5000
            output = "relay"
            [output.relay]
            pin = 17
            """;

    private static Config read(String text) {
        return ConfigReader.read(TomlFile.parse(text, "c.toml"), List.of("house.power"));
    }

    private static List<String> errors(String text) {
        return catchThrowableOfType(InputException.class, () -> read(text))
                .getMessage()
                .lines()
                .toList();
    }

    @Test
    void readsAWholeConfiguration() {
        Config config = read(GOOD);
        assertThat(config.board().simulated()).isFalse();
        assertThat(config.sensors().get(0).calibration().apply(1.5)).isEqualTo(4500);
        assertThat(config.forecasts().get(0).horizon()).isEqualTo(8);
        assertThat(config.forecasts().get(0).settings().lags("lags")).containsExactly(1, 2, 96);
        assertThat(config.alarms().get(0).output()).hasValue(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            channel = 2 | chanel = 2 | 8:1: unknown key 'chanel' in [sensor.power]: did you mean 'channel'?
            channel = 2 | channel = 4 | 8:1: channel must be a whole number from 0 to 3, not 4
            scale = 3000 | scale = "3 kW" | 9:1: scale must be a number, without quotes or a unit
            scale = 3000 | scale = nan | 9:1: scale must be a number
            scale = 3000 | scale = 1,5 | write numbers with a decimal point
            step = "15m" | step = "15 mins" | 12:1: '15 mins' is not a duration
            step = "15m" | step = 15m | put text and durations in straight double quotes
            "2h" | "20m" | 13:1: horizon must be a whole number of steps of 15m
            "1s" | 1 | 2:1: sample_period must be a duration with its unit
            "1s" | "7s" | 12:1: step must be a whole number of sample periods of 7s
            Vienna | Viena | 3:1: unknown time zone 'Europe/Viena': did you mean 'Europe/Vienna'?
            "ads1115" | "ads11115" | 5:1: unknown type 'ads11115': did you mean 'ads1115'?
            target = "power" | target = "powr" | 11:1: no sensor is called 'powr': did you mean 'power'?
            device = "adc" | device = "dac" | 7:1: no device is called 'dac': did you mean 'adc'?
            "nfn" | "nfm" | 14:1: unknown model 'nfm': did you mean 'nfn'?
            lags = [1, 2, 96] | lag = 3 | 15:14: model nfn has no setting 'lag': did you mean 'lags'?
            lags = [1, 2, 96] | min = 3 | 14:1: set both min and max
            pin = 17 | pin = 3 | 22:1: GPIO 3 is already used by I2C bus 1
            pin = 17 | # none | 21:1: [output.relay] needs 'pin'
            above = 5000 | below = "x" | 19:1: below must be a number
            above = 5000 | abvoe = 5000 | 19:1: unknown key 'abvoe' in [alarm.high]: did you mean 'above'?
            [board] | [bord] | 1:1: unknown key 'bord' in the file: did you mean 'board'?
            zone = "Europe/Vienna" | hardware = "simulated" | 6:1: [sensor.power] needs 'simulate': one of house.power
            """)
    void oneMistakeGivesOneErrorWithItsPlaceAndRemedy(String right, String wrong, String expected) {
        assertThat(errors(GOOD.replace(right, wrong)))
                .singleElement()
                .asString()
                .startsWith("c.toml:")
                .contains(expected);
    }

    @Test
    void allErrorsComeAtOnceInTheFilesOrder() {
        List<String> errors = errors(GOOD.replace("channel = 2", "channel = 9").replace("\"relay\"", "\"rely\"")
                + "[output.lamp]\npin = 17\n");
        assertThat(errors).map(error -> error.split(":")[1]).containsExactly("8", "20", "24");
        assertThat(errors.get(2)).contains("GPIO 17 is already used by [output.relay]");
    }

    @Test
    void deepNestingIsRefusedBeforeItIsParsed() {
        assertThat(errors("a = " + "[".repeat(100_000)).get(0)).contains("nested more deeply");
        assertThat(errors("a" + ".a".repeat(50_000) + " = 1").get(0)).contains("nested more deeply");
    }

    @Test
    void readsWhatNotepadSaves(@TempDir Path folder) throws IOException {
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
            Path file = Files.writeString(folder.resolve("c.toml"), "\uFEFF" + GOOD.replace("\n", "\r\n"), charset);
            assertThat(ConfigReader.read(TomlFile.read(file), List.of()).outputs())
                    .isEqualTo(read(GOOD).outputs());
        }
    }

    @Property(seed = "1", tries = 600)
    void anyValueInAnyPlaceIsReadOrRefusedWithItsPlace(
            @ForAll @IntRange(max = 21) int line, @ForAll @IntRange(max = 12) int choice) {
        String[] values = {
            "0",
            "-1",
            "1e300",
            "\"\"",
            "[]",
            "[[1]]",
            "{}",
            "true",
            "\"0s\"",
            "2024-01-01",
            "[\"power\", \"power\"]",
            "\"\\n\"",
            "\"99999d\""
        };
        List<String> lines = new ArrayList<>(GOOD.lines().toList());
        lines.set(
                line,
                lines.get(line)
                        .replaceFirst("=.*|^\\[.*", Matcher.quoteReplacement("= " + values[choice]))
                        .replaceFirst("^=", "alarm ="));
        try {
            assertThat(read(String.join("\n", lines)).sensors()).hasSize(1);
        } catch (InputException refusal) {
            assertThat(refusal.getMessage().lines()).allMatch(error -> error.matches("c\\.toml:\\d+:\\d+: .+"));
        }
    }
}
