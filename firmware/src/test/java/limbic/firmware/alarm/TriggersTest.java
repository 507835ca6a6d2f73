package limbic.firmware.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.Pace;
import limbic.firmware.forecast.Pause;
import limbic.firmware.forecast.model.Baseline;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Readings come once a minute. A verdict is written as its first letter. */
class TriggersTest {
    private static final long NO_LEAD = Finding.NO_LEAD;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100 101 96 95 100 | CMMCC
            10 9 14 15 10     | CMMCC
            x 50 x 101 x 96   | WCBMBM
            """)
    void aLimitIsCrossedBeyondItAndClearsPastTheDeadband(String readings, String verdicts) {
        assertThat(new Plant()
                        .watch(new LimitTrigger(Plant.POWER, new Limits(10, 100, 5)))
                        .run(readings))
                .isEqualTo(verdicts);
    }

    @Test
    void aLimitSaysWhatItWatchesAndWhatItSaw() {
        Plant plant = new Plant().watch(new LimitTrigger(Plant.POWER, new Limits(10, 100, 5)));
        plant.run("120");
        assertThat(plant.description()).isEqualTo("power is above 100 W or below 10 W");
        assertThat(plant.evidence()).isEqualTo("power is 120 W");
        assertThat(plant.finding().leadMillis()).isEqualTo(NO_LEAD);
    }

    @Test
    void aLimitLearnsNothing() {
        Plant plant = new Plant().watch(new LimitTrigger(Plant.POWER, Plant.above(100)));
        assertThat(plant.alarm.condition().learnMillis()).isEmpty();
        assertThat(plant.parts())
                .map(Part::key)
                .containsExactly("alarm\treal\ta", "delays\treal\ta\npower is above 100\n\t0\t0");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a slow rise              | -10 | 50 53 56 59 62 65 | LLLCCC  | 9
            a fast rise              | -10 | 50 50 54 58 62    | LLLCM   | 12
            a fall                   | -10 | 50 50 50 50 39    | LLLCM   | -11
            a step passes through    | -10 | 50 70 70 70 70    | LMMMC   | 0
            a spike in the first     | -10 | 50 70 50 50       | LMUC    | 0
            a failure keeps it       | -10 | 50*4 x 90 90      | LLLCBMM | 40
            a line across a gap      | -10 | 50 x*5 62         | LBBBBBC | 6
            a rise after a gap       | -10 | 50 x*5 50 62      | LBBBBBCM | 12
            a failed sensor          | -10 | 50 x              | LB      | NaN
            a rise that has to come  | 5   | 50 51 52 53       | LLLM    | 3
            """)
    void aRateIsTheChangeOverThreeMinutes(
            String situation, double below, String readings, String verdicts, double change) {
        Plant plant = new Plant().watch(new RateTrigger(Plant.POWER, 3 * Durations.MINUTE, new Limits(below, 10, 0)));
        assertThat(plant.run(readings)).isEqualTo(verdicts);
        assertThat(plant.finding().value()).isCloseTo(change, within(1e-9));
    }

    @Test
    void aLongWindowIsKnownToAThirtySecondOfItself() {
        Plant plant = new Plant().watch(new RateTrigger(Plant.POWER, 64 * Durations.MINUTE, Plant.above(500)));
        plant.run("0*200");
        assertThat(plant.run("1000*66")).matches("M{62,64}C+");
    }

    /** It rose by 6 before the restart and by 6 after it, and by 30 in between. */
    @ParameterizedTest
    @CsvSource({"true, 42", "false, 12"})
    void aWindowOutlastsARestartButNotAChangeOverATimeThatIsUnknown(boolean dated, double change) {
        Plant plant = new Plant().watch(new RateTrigger(Plant.POWER, 3 * Durations.MINUTE, Plant.above(10)));
        plant.run("50*5 56");
        Plant next = plant.restarted();
        next.dated = dated;
        assertThat(next.run("86 92")).endsWith("M");
        assertThat(next.finding().value()).isCloseTo(change, within(1e-9));
    }

    @Test
    void aRampHasItsOwnSlopeWhereverTheMarksFall() {
        Plant plant = new Plant().watch(new RateTrigger(Plant.POWER, 100 * Durations.MINUTE, Plant.above(500)));
        for (int minute = 0; minute < 400; minute++) {
            plant.cycle(0, 2 * minute);
            assertThat(plant.finding().value()).isCloseTo(2 * Math.min(minute, 100), within(1e-9));
        }
        assertThat(plant.description()).isEqualTo("the change of power in 1h40m is above 500 W");
        assertThat(plant.evidence()).isEqualTo("power changed by 200 W in 1h40m");
    }

    @Test
    void aFaultBlamesTheSensorThatFailedUntilItIsOver() {
        Plant plant = new Plant().watch(new FaultTrigger(List.of(0, Plant.POWER)));
        assertThat(plant.description()).startsWith("any of spare").endsWith("power fails");
        assertThat(plant.run("x 5 x")).isEqualTo("WCM");
        assertThat(plant.evidence()).isEqualTo("power is unknown");
        assertThat(plant.run("7")).isEqualTo("C");
        assertThat(plant.evidence()).isEqualTo("power is 7 W");
        assertThat(plant.watch(new FaultTrigger(List.of(0))).description()).isEqualTo("spare fails");
    }

    /** It foresees that each minute will be as the one four minutes before. */
    private static Plant foreseeing(OptionalDouble quantile, int withinSteps) {
        Plant plant = new Plant();
        ForecastSpec spec = new ForecastSpec(
                "f",
                List.of(0, Plant.POWER),
                List.of(),
                List.of(),
                Durations.MINUTE,
                4,
                List.of(0.1, 0.9),
                true,
                new Settings(Baseline.SEASONAL).with("period", "4"),
                Pause.NEVER,
                Optional.empty());
        plant.forecasts.add(
                new Forecast(spec, plant.sensors, LocalCalendar.of(ZoneOffset.UTC), Pace.live(Durations.MINUTE)));
        return plant.watch(new ForecastTrigger(0, Plant.POWER, quantile, withinSteps, Plant.above(50)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2 90 4       | LLLC    | 1   | -1
            1 2 90 4 1     | LLLCM   | 90  | 120000
            1 2 90 4 1 2   | LLLCMM  | 90  | 60000
            1 2 90 4 1 2 3 | LLLCMMC | 4   | -1
            1 2 90 4 x     | LLLCB   | 2   | -1
            """)
    void aForecastAlarmSaysHowLongUntilTheCrossing(String readings, String verdicts, double value, long leadMillis) {
        Plant plant = foreseeing(OptionalDouble.empty(), 2);
        assertThat(plant.run(readings)).isEqualTo(verdicts);
        assertThat(plant.finding().value()).isEqualTo(value);
        assertThat(plant.finding().leadMillis()).isEqualTo(leadMillis);
    }

    @Test
    void eachTimeTheDateIsLostAStandingForecastAlarmGetsTenMinutes() {
        Plant plant = foreseeing(OptionalDouble.empty(), 2);
        assertThat(plant.run("90*4")).isEqualTo("LLLM");
        assertThat(plant.description()).isEqualTo("power will be above 50 W within 2 steps");
        assertThat(plant.evidence()).isEqualTo("power is forecast at 90 W");
        plant.dated = false;
        assertThat(plant.run("90*3")).isEqualTo("UUU");
        plant.dated = true;
        assertThat(plant.run("90")).isEqualTo("M");
        plant.dated = false;
        assertThat(plant.run("90*12")).isEqualTo("U".repeat(10) + "LL");
        assertThat(plant.alarm.stands()).isFalse();
    }

    @Test
    void noAlarmStandsOnAModelThatKnowsNothing() {
        Plant earlier = foreseeing(OptionalDouble.empty(), 2);
        earlier.run("90*4");
        Plant plant = foreseeing(OptionalDouble.empty(), 2);
        plant.restoreFrom(earlier);
        assertThat(plant.run("x")).isEqualTo("L");
        assertThat(plant.alarm.state()).isEqualTo(AlarmState.RETURNED);
    }

    @Test
    void anUpperQuantileWarnsWhileTheExpectedValueIsStillInside() {
        Plant plant = foreseeing(OptionalDouble.of(0.9), 1);
        assertThat(plant.run("29*4 49*4 ".repeat(30).strip())).endsWith("M");
        assertThat(plant.description()).isEqualTo("the 0.9 quantile of power will be above 50 W within 1 step");
    }

    @ParameterizedTest
    @CsvSource({"CLEAR, true", "MET, true", "WAITING, false", "LEARNING, false", "UNCONFIRMED, false", "BLIND, false"})
    void onlyAJudgementIsKnown(Verdict verdict, boolean known) {
        assertThat(verdict.isKnown()).isEqualTo(known);
    }
}
