package limbic.firmware.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.device.SeriesShape;
import limbic.firmware.forecast.Points;
import limbic.firmware.forecast.TimeSeries;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.toml.TomlFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SentSeriesTest {
    private static final long TEN = Instant.parse("2026-06-01T10:00:00Z").toEpochMilli();

    private static Points read(String path, String time, String field, String payload) {
        SeriesShape shape =
                new SeriesShape(steps(path), steps(field), Optional.of(time).filter(key -> !key.isEmpty()));
        return new SentSeries(shape, ZoneId.of("Europe/Vienna")).read(Json.parse(payload.replace('\'', '"')));
    }

    private static List<String> steps(String path) {
        return path.isEmpty() ? List.of() : List.of(path.split("/"));
    }

    /** Each is 4 at 10:00 UTC and 8 an hour later. */
    static List<Arguments> shapes() {
        return List.of(
                Arguments.of("", "", "", "{'2026-06-01T12:00:00+02:00':4,'2026-06-01T11:00:00Z':8}"),
                Arguments.of("", "", "w", "{'w':{'2026-06-01T12:00:00+02:00':4,'2026-06-01T11:00:00Z':8}}"),
                Arguments.of("weather.home/forecast", "", "t", """
                        {'weather.home':{'forecast':[{'datetime':'2026-06-01T10:00:00+00:00','t':4},
                        {'datetime':'2026-06-01T11:00:00+00:00','t':8}]}}"""),
                Arguments.of("", "", "pv_estimate", """
                        [{'period_start':'2026-06-01T11:30:00+02:00','pv_estimate':4},
                        {'period_start':'2026-06-01T12:30:00+02:00','pv_estimate':8}]"""),
                Arguments.of("forecasts", "", "pv_estimate", """
                        {'forecasts':[{'period_end':'2026-06-01T10:30:00.0000000Z','pv_estimate':4},
                        {'period_end':'2026-06-01T11:30:00.0000000Z','pv_estimate':8}]}"""),
                Arguments.of("", "", "value", """
                        [{'start':'2026-06-01T09:30:00Z','end':'2026-06-01T10:30:00Z','value':4},
                        {'start':'2026-06-01T10:30:00Z','end':'2026-06-01T11:30:00Z','value':8}]"""),
                Arguments.of("result/watts", "", "", """
                        {'result':{'watts':{'2026-06-01 12:00:00':4,'2026-06-01 13:00:00':8}}}"""),
                Arguments.of("hourly", "", "cloud_cover", """
                        {'utc_offset_seconds':0,
                        'hourly':{'time':['2026-06-01T10:00','2026-06-01T11:00'],'cloud_cover':[4,8]}}"""),
                Arguments.of("hourly", "dt", "c", "{'hourly':[{'dt':1780308000,'c':4},{'dt':1780311600000,'c':8}]}"));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void everySendersShapeGivesTheSameSignal(String path, String time, String field, String payload) {
        TimeSeries series = new TimeSeries("k");
        series.update(read(path, time, field, payload));
        assertThat(series.at(TEN)).isEqualTo(4);
        assertThat(series.at(TEN + Durations.HOUR * 3 / 4)).isEqualTo(7);
        assertThat(series.at(TEN + 2 * Durations.HOUR)).isNaN();
    }

    /** The sun gains 100 W/m² an hour from 0 at 06:00 UTC, so the hour before 10:00 has a mean of 350. */
    @Test
    void theManualsOpenMeteoRecipeHasTheSunOnTime() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("limbic.root"), "docs/mqtt.md"));
        String recipe =
                manual.substring(manual.indexOf("[mqtt.known.open_meteo]")).split("```")[0];
        Config config = ConfigReader.read(TomlFile.parse("""
                device.pins.type = 'gpio'
                sensor.door = { device = 'pins', pin = 5 }
                [mqtt]
                url = 'tcp://localhost:1883'
                """ + recipe, "test"), List.of());
        TimeSeries series = new TimeSeries("k");
        series.update(new SentSeries(config.mqtt().orElseThrow().known().get(0).shape(), ZoneId.of("UTC"))
                .read(Json.parse("""
                {"utc_offset_seconds":7200,"hourly_units":{"time":"unixtime","shortwave_radiation":"W/m²"},
                "hourly":{"time":[1780304400,1780308000,1780311600],"shortwave_radiation":[250,350,450]}}""")));
        assertThat(series.at(TEN - Durations.HOUR / 2)).isEqualTo(350);
        assertThat(series.at(TEN)).isEqualTo(400);
    }

    /** Values of 4 at 10:00 and 8 at 10:15. As means of the quarter-hours before, they meet at 10:00. */
    @ParameterizedTest
    @CsvSource({
        "global_tilted_irradiance, 6",
        "direct_radiation_icon_d2, 6",
        "shortwave_radiation_instant, 4",
        "temperature_2m, 4"
    })
    void onlyOpenMeteosMeansOfRadiationBelongToTheTimeBefore(String field, double atTen) {
        TimeSeries series = new TimeSeries("k");
        series.update(read("minutely_15", "", field, """
                {'utc_offset_seconds':0,
                'minutely_15':{'time':['2026-06-01T10:00','2026-06-01T10:15'],'%s':[4,8]}}""".formatted(field)));
        assertThat(series.at(TEN)).isEqualTo(atTen);
    }

    @Test
    void aNewForecastKeepsThePast() {
        TimeSeries series = new TimeSeries("k");
        series.update(read("", "", "", "{'2026-06-01T10:00:00Z':0,'2026-06-01T11:00:00Z':99}"));
        series.update(read("", "", "", "{'2026-06-01T11:00:00Z':4}"));
        assertThat(series.at(TEN + Durations.HOUR / 2)).isEqualTo(2);
    }

    @Test
    void aWrongPathIsRefusedWithWhatTheMessageHas() {
        assertThatThrownBy(() -> read("", "", "c", "{'hourly':[{'dt':1780308000,'c':4}]}"))
                .hasMessageEndingWith("it has 'hourly.0.dt', 'hourly.0.c'");
    }
}
