package limbic.firmware.forecast;

import static limbic.firmware.signal.Signals.HOUR_NANOS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import limbic.firmware.forecast.model.Baseline;
import limbic.firmware.forecast.model.BatchModels;
import limbic.firmware.forecast.model.Fitted;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.signal.Signals;
import limbic.firmware.state.Part;
import limbic.firmware.state.StateImage;
import limbic.firmware.state.StoredSection;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastKeyTest {
    private static final List<SensorSpec> SENSORS =
            List.of(Signals.spec("sun", Counting.NONE, 0), Signals.spec("power", Counting.NONE, 0));
    private static final Settings SEASONAL = new Settings(Baseline.SEASONAL).with("period", "2");

    private final List<Sensor> sensors = SENSORS.stream().map(Sensor::new).toList();

    private Forecast forecast(boolean dated, List<Double> quantiles, Settings settings) {
        KnownAhead shift = new Timetable(
                "shift", ZoneOffset.UTC, List.of(), LocalTime.MIN, LocalTime.MIN, List.of(), Optional.empty());
        ForecastSpec spec = new ForecastSpec(
                "any name",
                List.of(1),
                List.of(0),
                List.of(shift),
                Durations.HOUR,
                3,
                quantiles,
                dated,
                settings,
                Pause.NEVER,
                Optional.empty());
        return new Forecast(spec, sensors, LocalCalendar.of(ZoneId.of("Europe/Vienna")), Pace.live(Durations.HOUR));
    }

    private static StoredSection saved(Forecast forecast) {
        return new StateImage(List.of(new Part("k", forecast))).sections().get("k");
    }

    @Test
    void theKeyHoldsAllThatGivesTheStateItsMeaning() {
        assertThat(ForecastKey.of(forecast(true, List.of(0.1, 0.9), SEASONAL), SENSORS, false)
                        .text())
                .isEqualTo("""
                        forecast\treal
                        1\t1\t1\t3\t3600000\t0
                        Europe/Vienna
                        0.1\t0.9
                        power\tsun\tshift
                        W\tW
                        seasonal
                        period=2""");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aForecastIsRevivedFromItsKeyAndItsSectionAlone(boolean plain) {
        Forecast original = forecast(!plain, plain ? List.of() : List.of(0.1, 0.9), SEASONAL);
        for (int hour = 0; hour < 2; hour++) {
            sensors.get(1).update(hour * HOUR_NANOS, 10 + hour, 0, false);
            original.sample(new Moment().set(hour * HOUR_NANOS, hour * Durations.HOUR));
        }
        ForecastKey key = ForecastKey.parse(
                        ForecastKey.of(original, SENSORS, plain).text())
                .orElseThrow();
        Forecast revived = key.revive(saved(original));

        assertThat(key.simulated()).isEqualTo(plain);
        assertThat(revived.shape()).isEqualTo(original.shape());
        assertThat(revived.spec().known()).map(KnownAhead::name).containsExactly("shift");
        assertThat(revived.outlook(0).expected()).containsExactly(10, 11, 10);
    }

    @Test
    void aFittedModelIsKnownByItsDigestAndRevivedWithoutItsFile() {
        Settings smn = new Settings(BatchModels.SMN);
        Fitted fit = Fitted.blank(forecast(false, List.of(), SEASONAL).shape());
        Forecast original = forecast(false, List.of(), smn.with(fit));
        ForecastKey key = ForecastKey.parse(
                        ForecastKey.of(original, SENSORS, false).text())
                .orElseThrow();
        assertThat(key.fit()).isEqualTo(fit.digest());
        assertThat(saved(key.revive(saved(original))).bytes())
                .isEqualTo(saved(original).bytes());
    }

    @Test
    void whatIsNotItsOwnIsRefused() {
        assertThat(ForecastKey.parse("alarm\treal\tforecast")).isEmpty();
        ForecastKey key = ForecastKey.of(forecast(true, List.of(), SEASONAL), SENSORS, false);
        assertThatThrownBy(() -> key.revive(new StoredSection(1, new byte[3])))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("power", "wrong size");
    }
}
