package limbic.firmware.link.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.toml.TomlFile;
import limbic.hal.HardwareException;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SteppedClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerShapesTest {
    private static final ZoneId VIENNA = ZoneId.of("Europe/Vienna");
    private static final long QUARTER = 15 * Durations.MINUTE;
    private static final long MONDAY_NOON = millis("2026-01-05T12:00+01:00");

    /** 1,000 W from midnight on the local clock, and 100 W more with each hour. */
    private static final LongToDoubleFunction HOUSE = time -> 1000 + 100 * hour(time, VIENNA);

    private Snapshot now;
    private PlannerShapes shapes;

    private static long millis(Object time) {
        return OffsetDateTime.parse(time.toString()).toInstant().toEpochMilli();
    }

    private static int hour(long millis, ZoneId zone) {
        return Instant.ofEpochMilli(millis).atZone(zone).getHour();
    }

    private void configure(String step, String horizon, boolean solar) throws HardwareException {
        Config config = ConfigReader.read(TomlFile.parse("""
                device.pins.type = 'gpio'
                sensor.power = { device = 'pins', pin = 5, counter_per = '1h', unit = 'W' }
                forecast.f = { target = 'power', step = '%s', horizon = '%s', model = 'persistence' }
                """.formatted(step, horizon), "test"), List.of());
        SteppedClock clock = new SteppedClock(0);
        try (Firmware firmware = Firmware.open(config, new SimulatedBoard(clock, clock))) {
            now = new Snapshot(firmware);
        }
        ForecastView view =
                new ForecastView(now, now.targets[0], config.sensors().get(0));
        shapes = new PlannerShapes(view, solar, VIENNA);
    }

    /** A step begins, and the forecast is the truth as far as it reaches. */
    private void forecast(long startMillis, LongToDoubleFunction watts) {
        Snapshot.Target target = now.targets[0];
        now.epochMillis = startMillis;
        target.firstStepMillis = startMillis;
        target.steps++;
        for (int h = 0; h < target.spec.horizon(); h++) {
            target.outlook.fill(h, (float) watts.applyAsDouble(startMillis + h * target.spec.stepMillis()));
        }
    }

    private static NavigableMap<Long, Double> byTime(String message, String key) {
        NavigableMap<Long, Double> values = new TreeMap<>();
        JsonPaths.object(JsonPaths.at(Json.parse(message), key))
                .forEach((time, value) -> values.put(millis(time), ((Number) value).doubleValue()));
        return values;
    }

    /** EMHASS holds each value until the next. */
    private double emhassWatts(String key, long time) {
        return byTime(shapes.emhass(Double.NaN), key).floorEntry(time).getValue();
    }

    /** Until 48 hours after the step in progress, since the messages stand that long. */
    private void assertThatEachPlannerSees(LongToDoubleFunction watts) {
        long start = now.epochMillis;
        long end = start + now.targets[0].spec.stepMillis() + 48 * Durations.HOUR;
        Object eos = Json.parse(shapes.eos());
        List<?> eosWatts = JsonPaths.list(JsonPaths.at(eos, "loadforecast_power_w"));
        NavigableMap<Long, Double> emhass = byTime(shapes.emhass(Double.NaN), "load_power_forecast");
        NavigableMap<Long, Double> predbat = byTime(shapes.predbat(), "results");
        assertThat(millis(JsonPaths.text(eos, "start_datetime"))).isEqualTo(start);
        assertThat(start + eosWatts.size() * QUARTER).isGreaterThanOrEqualTo(end);
        assertThat(predbat.lastKey()).isGreaterThanOrEqualTo(end);
        for (long time = start; time < end; time += QUARTER) {
            double truth = watts.applyAsDouble(time);
            String when = Instant.ofEpochMilli(time).toString();
            assertThat(eosWatts.get((int) ((time - start) / QUARTER))).as(when).isEqualTo((int) truth);
            assertThat(emhass.floorEntry(time).getValue()).as(when).isEqualTo(truth);
            double kilowattHours = predbat.higherEntry(time).getValue()
                    - predbat.floorEntry(time).getValue();
            assertThat(2000 * kilowattHours).as(when).isCloseTo(truth, within(2.0));
        }
    }

    /** The clocks go forward on 29 March, and back on 25 October. */
    @ParameterizedTest
    @CsvSource({
        "15m, 24h, 2026-01-05T23:45+01:00",
        "15m, 48h, 2026-01-05T12:15+01:00",
        "1h, 24h, 2026-01-05T00:00+01:00",
        "5m, 30h, 2026-01-05T12:00+01:00",
        "15m, 24h, 2026-03-27T23:45+01:00",
        "15m, 48h, 2026-03-29T12:00+02:00",
        "15m, 24h, 2026-10-23T23:45+02:00",
        "15m, 24h, 2026-10-25T23:45+01:00"
    })
    void aLoadGoesOnForTwoDaysByTheLocalClock(String step, String horizon, String start) throws Exception {
        configure(step, horizon, false);
        forecast(millis(start), HOUSE);
        assertThatEachPlannerSees(HOUSE);
    }

    /** 24 hours that span a change of the clocks leave out an hour of the day. */
    @ParameterizedTest
    @CsvSource({
        "15m, 15m, 2026-01-05T12:00+01:00",
        "1h, 6h, 2026-01-05T12:00+01:00",
        "1s, 10s, 2026-01-05T12:00+01:00",
        "15m, 24h, 2026-03-28T12:00+01:00",
        "15m, 24h, 2026-10-24T12:00+02:00"
    })
    void hoursThatTheHorizonLacksComeFromTheDayBefore(String step, String horizon, String start) throws Exception {
        configure(step, horizon, false);
        long apart = Math.max(QUARTER, Durations.parseMillis(step));
        for (long time = millis(start) - Durations.DAY; time <= millis(start); time += apart) {
            forecast(time, HOUSE);
            shapes.eos();
        }
        assertThatEachPlannerSees(HOUSE);
    }

    @Test
    void anHourThatWasNeverForecastHasTheMeanLoad() throws Exception {
        configure("1h", "2h", false);
        forecast(MONDAY_NOON, HOUSE);
        assertThatEachPlannerSees(time -> hour(time, VIENNA) / 2 == 6 ? HOUSE.applyAsDouble(time) : 2250);
    }

    @Test
    void anHourThatWasNeverForecastHasNoSun() throws Exception {
        configure("1h", "2h", true);
        forecast(MONDAY_NOON, time -> 3000);
        assertThat(emhassWatts("pv_power_forecast", MONDAY_NOON + 12 * Durations.HOUR))
                .isZero();
    }

    @Test
    void theSunIgnoresAChangeOfTheClocks() throws Exception {
        configure("15m", "24h", true);
        forecast(millis("2026-03-28T00:00Z"), time -> hour(time, ZoneOffset.UTC) == 11 ? 3000 : 0);
        assertThat(emhassWatts("pv_power_forecast", millis("2026-03-29T10:45Z")))
                .isZero();
        assertThat(emhassWatts("pv_power_forecast", millis("2026-03-29T11:45Z")))
                .isEqualTo(3000);
    }

    @Test
    void theForecastsOwnSecondDayIsKeptAndIsTheOneRepeated() throws Exception {
        configure("15m", "48h", false);
        LongToDoubleFunction watts = time -> time < MONDAY_NOON + Durations.DAY ? 400 : 800;
        forecast(MONDAY_NOON, watts);
        assertThatEachPlannerSees(watts);
    }

    @Test
    void aStepThatTheModelLeavesOpenIsNotReadAsNoLoad() throws Exception {
        configure("1h", "24h", false);
        forecast(MONDAY_NOON, time -> time == MONDAY_NOON + Durations.HOUR ? Double.NaN : 500);
        assertThatEachPlannerSees(time -> 500);
    }

    /** Predbat scales the rest of the day by how the load so far compares with this. */
    @Test
    void predbatsMorningIsWhatWasExpectedThen() throws Exception {
        configure("1h", "24h", false);
        for (long time = MONDAY_NOON - 12 * Durations.HOUR; time <= MONDAY_NOON; time += Durations.HOUR) {
            forecast(time, at -> at < MONDAY_NOON ? 1000 : 3000);
            shapes.predbat();
        }
        assertThat(byTime(shapes.predbat(), "results")).containsEntry(MONDAY_NOON, 12.0);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-29T00:00+01:00, 2026-03-30T00:00+02:00, 23",
        "2026-10-25T00:00+02:00, 2026-10-26T00:00+01:00, 25"
    })
    void predbatsDayHasAllOfItsHours(String midnight, String next, double hours) throws Exception {
        configure("15m", "24h", false);
        forecast(millis(next) - QUARTER, time -> 1000);
        assertThat(byTime(shapes.predbat(), "results"))
                .containsEntry(millis(midnight), 0.0)
                .containsEntry(millis(next), hours);
    }

    /** Home Assistant's recorder takes 16,384 bytes, with the few attributes that it adds. */
    @ParameterizedTest
    @CsvSource({"1s, 10s", "15m, 24h", "1d, 1d", "1h, 1000h"})
    void predbatsAttributeFitsIntoHomeAssistant(String step, String horizon) throws Exception {
        configure(step, horizon, false);
        forecast(millis("2026-10-25T23:45+01:00"), time -> 1.234567e10);
        assertThat(shapes.predbat()).hasSizeLessThan(15_000);
    }

    @Test
    void nothingIsRepeatedWhileTheForecastIsUnknown() throws Exception {
        configure("15m", "24h", false);
        forecast(MONDAY_NOON, HOUSE);
        shapes.eos();
        Arrays.fill(now.targets[0].outlook.expected(), Float.NaN);
        assertThat(List.of(shapes.eos(), shapes.predbat(), shapes.emhass(Double.NaN)))
                .containsExactly("{}", "{\"results\":{}}", "{\"load_power_forecast\":{}}");
    }

    /** EMHASS reads the peak only in that action and with a price, and there plans 10 half-hours unless told. */
    @Test
    void theManualsRecipeHasEmhassPlanADayWithTheMonthsPeak() throws Exception {
        configure("15m", "24h", false);
        forecast(MONDAY_NOON, HOUSE);
        assertThat(JsonPaths.at(Json.parse(shapes.emhass(4200)), "current_period_peak"))
                .isEqualTo(4200);
        String manual = Files.readString(Path.of(System.getProperty("limbic.root"), "docs/planners.md"));
        assertThat(manual.split("```yaml\n")[1].split("```")[0])
                .contains("step: naive-mpc-optim", "prediction_horizon: 48", "dict(trigger.payload_json, **settings)")
                .containsPattern("capacity_cost_per_kw: \\W*[1-9].* if 'current_period_peak' in ");
    }
}
