package limbic.firmware.signal;

import static limbic.firmware.signal.Signals.HOUR_NANOS;
import static limbic.firmware.signal.Signals.SECOND_NANOS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.estimate.Sum;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.SensorSpec.Checks;
import limbic.firmware.signal.SensorSpec.Smoothing;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensorTest {
    /** It works from 0 to 100, is stale after 3 s and stuck after 5. */
    private static Sensor sensor(Calibration calibration, int medianOf, long timeConstantMillis) {
        return new Sensor(new SensorSpec(
                "s",
                "",
                null,
                calibration,
                Counting.NONE,
                new Smoothing(medianOf, timeConstantMillis),
                new Checks(0, 100, 3000, 5000)));
    }

    private static Sensor polled(long sampleMillis) {
        return new Sensor(Signals.spec("s", new Counting(Counting.Kind.POLLED, 1000, false, sampleMillis), 3000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x x x      | WAITING      | NaN | false
            x x x x    | STALE        | NaN | true
            7 8 x x    | OK           | 8   | false
            7 8 x x x  | STALE        | NaN | true
            7 x*5 9    | OK           | 9   | false
            0          | OK           | 0   | false
            100        | OK           | 100 | false
            -1         | OUT_OF_RANGE | NaN | true
            101        | OUT_OF_RANGE | NaN | true
            1 7*5      | OK           | 7   | false
            1 7*6      | STUCK        | NaN | true
            1 7*6 8    | OK           | 8   | false
            """)
    void onlyAHealthySensorHasAValue(String readings, Health health, double value, boolean failed) {
        Sensor sensor = sensor(Calibration.Linear.IDENTITY, 1, 0);
        Signals.feed(sensor, SECOND_NANOS, readings);
        assertThat(sensor.health()).isEqualTo(health);
        assertThat(sensor.health().failed()).isEqualTo(failed);
        assertThat(sensor.value()).isCloseTo(value, within(0.0));
    }

    @Test
    void aFaultOfTheBusOrTheCircuitIsNamed() {
        Sensor sensor = sensor(new Calibration.CurrentLoop(250, 0, 100), 1, 0);
        sensor.update(HOUR_NANOS, Double.NaN, 0, true);
        assertThat(sensor.health()).isEqualTo(Health.WAITING);
        sensor.update(HOUR_NANOS + 3 * SECOND_NANOS, Double.NaN, 0, true);
        assertThat(sensor.health()).isEqualTo(Health.BUS_ERROR);
        sensor.update(HOUR_NANOS + 4 * SECOND_NANOS, 0, 0, false);
        assertThat(sensor.health()).isEqualTo(Health.BROKEN_CIRCUIT);
    }

    /** In one time constant, a step is made up but for 1/e = 0.36788 of it. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a spike             | 3 | 0    | 4 6 90 5 1 2    | x x 6 6 5 2
            one out of range    | 3 | 0    | 4 6 5 900 1 2   | x x 5 5 5 2
            and with a mean     | 1 | 1000 | 20 900 20       | 20 x 20
            a longer median     | 5 | 0    | 9 7 5 3 1 8     | x x 7 6 5 5
            a step              | 1 | 1000 | 20 10 10        | 20 13.6788 11.3534
            a step after a gap  | 1 | 2000 | 20 x 10         | 20 20 13.6788
            a fault between     | 3 | 1000 | 20*3 x x x 10   | x x 20 20 20 x 10.1832
            leaving its range   | 3 | 0    | 5*3 200*2 7 6   | x x 5 5 x 7 6.5
            an absurd reading   | 1 | 1000 | 20 1e30 20      | 20 x 20
            """)
    void readingsAreSmoothed(String situation, int medianOf, long timeConstant, String readings, String values) {
        assertThat(Signals.feed(sensor(Calibration.Linear.IDENTITY, medianOf, timeConstant), SECOND_NANOS, readings))
                .containsExactly(Signals.numbers(values), within(1e-4));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a glitch                 | 5000 5002 0 5008          | x 2 x 3
            an absurd reading        | 5000 5002 1e30 5008       | x 2 x 3
            twenty whole steps       | 100 120                   | x 20
            more whole steps         | 100 121                   | x x
            twenty tenths            | 100.1 102                 | x 1.9
            more tenths              | 100.1 102.3               | x x
            tenths of a float        | 100.0999984741211 102     | x 1.9
            a large whole total      | 20000000 20000002         | x 2
            """)
    void aRecordedTotalGivesEachRowsRiseUnlessItIsInDoubt(String situation, String totals, String rates) {
        assertThat(Signals.feed(Signals.total(false), HOUR_NANOS, totals))
                .containsExactly(Signals.numbers(rates), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"200, 2", "1000, 10"})
    void aPolledTotalWaitsForTenSamplesWithoutGoingStale(long sampleMillis, int seconds) {
        Sensor sensor = polled(sampleMillis);
        for (int second = 0; second <= seconds; second++) {
            assertThat(sensor.health()).isEqualTo(Health.WAITING);
            sensor.update(second * SECOND_NANOS, 900_000 + 50 * second, 0, false);
        }
        assertThat(sensor.value()).isCloseTo(50, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"4, OK", "5, STALE"})
    void aTotalThatSettlesNothingForThreeReadingsIsNoSignOfLife(int wild, Health health) {
        Sensor sensor = polled(100);
        Signals.feed(
                sensor,
                SECOND_NANOS,
                "9000000 9000050 "
                        + String.join(" ", Signals.words("2e7 0 3e7 0 4e7").subList(0, wild)));
        assertThat(sensor.health()).isEqualTo(health);
    }

    @Test
    void timeThatIsLostToAChangeOfMeterDoesNotQuickenASlowTotal() {
        Sensor sensor = polled(1000);
        for (int second = 0; second < 200; second++) {
            double total = (second > 100 ? 5e7 : 9e6) + Math.floorDiv(second, 20);
            sensor.update(second * SECOND_NANOS, second == 115 || second == 116 ? 999_999_999 : total, 0, false);
            assertThat(sensor.value() > 1.1 / 20)
                    .as("%s at %d s", sensor.value(), second)
                    .isFalse();
        }
        assertThat(sensor.value()).isCloseTo(1.0 / 20, within(1e-9));
    }

    @Test
    void onlyATotalCanRunBackwardsOrBeInDoubt() {
        Sensor total = Signals.total(false);
        Sensor rising = Signals.total(false);
        Sensor plain = sensor(Calibration.Linear.IDENTITY, 1, 0);
        Signals.feed(total, HOUR_NANOS, "9 8 7 6");
        Signals.feed(rising, HOUR_NANOS, "6 7 8 9");
        Signals.feed(plain, HOUR_NANOS, "9 8 7 6");
        assertThat(List.of(total, rising, plain)).map(Sensor::runsBackwards).containsExactly(true, false, false);
        assertThat(List.of(total, rising, plain)).map(Sensor::inDoubt).containsExactly(true, false, false);
    }

    @Test
    void pulsesAreTimedAtTheirEdgesUnlessTheTimesAreDropped() {
        Counting pulses = new Counting(Counting.Kind.PULSES, Durations.HOUR, false, 1000);
        Sensor sensor = new Sensor(Signals.spec("s", Counting.NONE, 60_000).with(pulses));
        sensor.update(SECOND_NANOS, 1, SECOND_NANOS, false);
        sensor.update(4 * SECOND_NANOS, 2, 3 * SECOND_NANOS, false);
        assertThat(sensor.value()).isCloseTo(1800, within(1e-9));
        assertThat(pulses.untimed()).isEqualTo(new Counting(Counting.Kind.POLLED, Durations.HOUR, false, 1000));
        assertThat(Counting.NONE.untimed()).isEqualTo(Counting.NONE);
    }

    @ParameterizedTest
    @CsvSource({"°C, true", "º F, true", "℃, true", "C, false", "K, false"})
    void aTemperatureIsKnownByItsUnit(String unit, boolean temperature) {
        SensorSpec spec = new SensorSpec(
                "s",
                unit,
                null,
                Calibration.Linear.IDENTITY,
                Counting.NONE,
                new Smoothing(1, 0),
                new Checks(0, 1, 0, 0));
        assertThat(spec.isTemperature()).isEqualTo(temperature);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 20 3 50 | OK      | 66
            1 x 3 50  | WAITING | NaN
            1 x 101 5 | STALE   | NaN
            """)
    void aSumFailsWithAnyTermAndOtherwiseWaitsForAll(String readings, Health health, double value) {
        Sensor[] terms = Stream.generate(() -> sensor(Calibration.Linear.IDENTITY, 1, 0))
                .limit(4)
                .toArray(Sensor[]::new);
        for (int t = 0; t < terms.length; t++) {
            terms[t].update(0, Signals.numbers(readings)[t], 0, false);
        }
        Sensor total = sensor(Calibration.Linear.IDENTITY, 1, 0);
        total.update(0, 1, 0, false);
        Sensor[] inputs = {terms[3], terms[1], terms[0], terms[2]};
        new Sum(List.of(3, 1), List.of(0, 2)).update(total, inputs, SECOND_NANOS);
        assertThat(total.health()).isEqualTo(health);
        assertThat(total.value()).isCloseTo(value, within(0.0));
    }

    @Test
    void aPolledTotalIsMeasuredOverAMinuteAtMost() {
        assertThat(Signals.feed(polled(30_000), 30 * SECOND_NANOS, "900000 900300 900900"))
                .containsExactly(Signals.numbers("x x 15"), within(1e-9));
    }
}
