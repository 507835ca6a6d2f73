package limbic.firmware.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import limbic.firmware.alarm.Plant;
import limbic.firmware.signal.Signals;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of a demand alarm with a cap of 3,000 W. Readings come once a minute, from 4 October on. */
class TariffFiguresTest {
    private static final Tariff FOLLOWING = new Tariff(1, 0, null, 8000);
    private static final long DAY_MINUTES = 24 * 60;
    private static final long TO_NOVEMBER = 28 * DAY_MINUTES;

    private final Plant plant = new Plant();

    private Plant under(Tariff tariff, DemandTrigger.Registers registers) {
        return plant.watch(
                new DemandTrigger(Plant.POWER, 15 * Durations.MINUTE, Plant.above(3000), tariff, false, registers));
    }

    private Plant under(Tariff tariff) {
        return under(tariff, DemandTrigger.Registers.NONE);
    }

    private record Demand(double monthPeak, double cap, double projected, double headroom) {}

    private static Demand after(Plant plant, String readings) {
        plant.run(readings);
        return figures(plant);
    }

    private static Demand figures(Plant plant) {
        DemandCondition demand = (DemandCondition) plant.alarm.condition();
        return new Demand(demand.cap().monthPeak(), demand.cap().present(), demand.projected(), demand.headroom());
    }

    private static void assertPeakAndCap(Demand demand, double peak, double cap) {
        assertThat(new double[] {demand.monthPeak, demand.cap}).containsExactly(new double[] {peak, cap}, within(1e-6));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            what is certain so far      | 6000*6             | 0    | 8000 | 2000 | 3000
            a whole period              | 6000*16            | 0    | 8000 | 6000 | 6000
            a lower one after it        | 6000*16 1000*20    | 0    | 8000 | 6000 | 6000
            one that was seen in part   | x*5 6000*11        | 0    | 8000 | 4000 | 4000
            one reading was missed      | 6000*7 x 6000*8    | 0    | 8000 | 6000 | 6000
            the cap follows only so far | 6000*16            | 0    | 5000 | 6000 | 5000
            a floor is paid for anyway  | 0                  | 3500 | 8000 | 3500 | 3500
            """)
    void theCapFollowsTheMonthsPeak(
            String situation, String readings, double floor, double followUpTo, double peak, double cap) {
        assertPeakAndCap(after(under(new Tariff(1, floor, null, followUpTo)), readings), peak, cap);
    }

    /** The days' peaks are 4,000, 7,000, 1,000 and 5,000 W. */
    @Test
    void theHighestDaysAreAveraged() {
        MonthlyPeaks peaks = new MonthlyPeaks(new Tariff(3, 0, null, 0));
        double[][] dayPeakBilledAndPaid = {
            {4000, 4000, 4000},
            {7000, 5500, 7000},
            {1000, 4000, 1000},
            {5000, 16_000 / 3.0, 5000},
            {0, 16_000 / 3.0, 4000}
        };
        for (int day = 0; day < dayPeakBilledAndPaid.length; day++) {
            double peak = dayPeakBilledAndPaid[day][0];
            peaks.turnTo(day);
            peaks.add(peak);
            assertThat(new double[] {peak, peaks.billed(), peaks.paidFor()}).containsExactly(dayPeakBilledAndPaid[day]);
        }
    }

    @Test
    void aPeakOutlastsARestartAndAVisitToAnotherMonthButNotTwo() {
        under(FOLLOWING).run("6000*16 0");
        assertPeakAndCap(after(plant.restarted(), "0"), 6000, 6000);
        assertPeakAndCap(after(plant.jump(TO_NOVEMBER + 13), "0"), 0, 3000);
        assertPeakAndCap(after(plant.restarted().jump(-TO_NOVEMBER), "0"), 6000, 6000);
        assertPeakAndCap(after(plant.jump(31 * DAY_MINUTES), "0"), 0, 3000);
    }

    @Test
    void withoutADateNoPeakIsRecordedOrUsed() {
        under(FOLLOWING).run("4000*16 0");
        plant.dated = false;
        assertPeakAndCap(after(plant, "7000*27 0*16"), Double.NaN, 3000);
        plant.dated = true;
        assertPeakAndCap(after(plant, "0"), 4000, 4000);
    }

    @Test
    void aPeriodThatIsNotBilledHasNoCapAndSetsNoPeak() {
        assertPeakAndCap(after(under(Plant.secondQuarter()), "9000*15"), 0, Double.POSITIVE_INFINITY);
        assertThat(figures(plant).headroom).isEqualTo(30_000 - 9000);
        assertThat(plant.run("x")).isEqualTo("B");
        assertPeakAndCap(after(plant, "1500*14"), 1400, 3000);
        assertThat(plant.run("x")).isEqualTo("C");
        assertThat(plant.description()).endsWith("above 3000 W, during second");
        assertThat(plant.parts()).map(Part::key).contains("peaks\treal\ta\t900000\tsecond\npower\tW\t1.0");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            in the month          | 0     | 5000 | 5000
            in its first period   | 40320 | 0    | 3000
            in its second         | 40335 | 5000 | 5000
            """)
    void theMetersPeakReplacesOurs(String when, long minutes, double peak, double cap) {
        under(FOLLOWING, new DemandTrigger.Registers(Optional.empty(), Optional.of(0)));
        plant.jump(minutes);
        for (double register : Signals.numbers("7000*2 5000*2 2e6")) {
            plant.cycle(register, 0);
        }
        assertPeakAndCap(figures(plant), peak, cap);
        assertThat(plant.description()).endsWith("above 3000 W and the month's peak");
    }

    /**
     * The meter's mean is given for each minute from midnight on. We see 1,500 W throughout, which adds 100 a minute.
     */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a punctual meter        | x*14 1400 0 100 400 500       | 1700
            counted on from there   | x*14 1400 0 100 400 500 600   | 1700
            one wrong reading       | x*14 1400 0 100 900 300 400   | 1500
            a late meter            | x*14 1200 1300 1400 1490 0 100 | 1500
            an early one            | x*12 1400 0 100 200 300 400   | 1500
            much more than we saw   | x*6 1300 1400                 | 2200
            a value at the start    | 500                           | 1500
            one that is no mean     | x*3 -500*2                    | 1500
            """)
    void theMetersMeanReplacesOurCount(String situation, String means, double projected) {
        under(Tariff.PLAIN, new DemandTrigger.Registers(Optional.of(0), Optional.empty()));
        for (double mean : Signals.numbers(means)) {
            plant.cycle(mean, 1500);
        }
        assertThat(figures(plant).projected).isCloseTo(projected, within(1e-6));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            37,500 for ten minutes               | 60 | 1500*6  | 2250
            nothing is left                      | 60 | 9000*7  | -9000
            the last half-minute is not squeezed | 30 | 1500*30 | 23250
            """)
    void theHeadroomEndsThePeriodAtItsCap(String situation, int cycleSeconds, String readings, double headroom) {
        plant.cycleMillis = cycleSeconds * 1000L;
        assertThat(after(under(Tariff.PLAIN), readings).headroom).isCloseTo(headroom, within(1e-6));
    }

    @Test
    void anAlarmFromAnotherPeriodStandsUntilADateConfirmsThatItIsOver() {
        under(Tariff.PLAIN).run("9000*3");
        Plant next = plant.restarted().jump(-1000);
        next.dated = false;
        assertThat(next.run("0*11")).isEqualTo("U".repeat(10) + "C");
        assertThat(plant.restarted().jump(1000).run("0")).isEqualTo("C");
    }
}
