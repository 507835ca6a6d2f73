package limbic.hal.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import limbic.hal.HardwareException;
import limbic.hal.device.Device;
import limbic.hal.sim.SimulatedAds1x15;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SteppedClock;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Ads1x15Test {
    private static final long SECOND = 1_000_000_000L;

    private final SteppedClock clock = new SteppedClock(0);
    private final SimulatedBoard board = new SimulatedBoard(clock, clock);
    private final double[] volts = new double[4];
    private final SimulatedAds1x15 chip = new SimulatedAds1x15(clock, true, input -> volts[input]);

    private Device open(int rate, double fullScale, int... inputs) throws HardwareException {
        board.attach(1, 0x48, chip);
        return Ads1x15.open(
                board,
                1,
                0x48,
                Ads1x15.ADS1115_RATES,
                rate,
                Arrays.stream(inputs)
                        .mapToObj(input -> new AnalogInput(input, AnalogInput.GROUND, fullScale, false))
                        .toList());
    }

    private void runCycle(Device device, long periodNanos) {
        long cycle = clock.nanos() + periodNanos;
        while (clock.nanos() < cycle) {
            clock.sleepUntil(Math.min(cycle, device.poll(clock.nanos(), cycle)));
        }
        device.poll(cycle, cycle);
    }

    @Property(seed = "1")
    void readsAVoltageToWithinOneCodeAtEveryGainAndRate(
            @ForAll @IntRange(max = 5) int gain,
            @ForAll @IntRange(max = 7) int rate,
            @ForAll @IntRange(max = 3) int input,
            @ForAll @DoubleRange(min = -1, max = 1) double share)
            throws HardwareException {
        Ads1x15Test fresh = new Ads1x15Test();
        double fullScale = Ads1x15.FULL_SCALES_VOLTS.get(gain);
        Device device = fresh.open(Ads1x15.ADS1115_RATES.get(rate), fullScale, input);
        fresh.volts[input] = share * fullScale;
        fresh.runCycle(device, SECOND);
        assertThat(device.take(0)).isCloseTo(share * fullScale, within(fullScale / 32767));
    }

    @ParameterizedTest
    @ValueSource(longs = {1_000_000, 2_500_000, 1_000_000_000})
    void noReadingBelongsToTheOtherChannel(long periodNanos) throws HardwareException {
        Device device = open(860, 4.096, 0, 1);
        volts[1] = 3.3;
        int readings = 0;
        for (int cycle = 0; cycle < 300; cycle++) {
            runCycle(device, periodNanos);
            for (int channel = 0; channel < 2; channel++) {
                double value = device.take(channel);
                if (!Double.isNaN(value)) {
                    assertThat(value).isCloseTo(volts[channel], within(0.001));
                    readings++;
                }
            }
        }
        assertThat(readings).isGreaterThanOrEqualTo(200);
        assertThat(device.errors()).isZero();
    }

    @Test
    void aSlowCycleGetsAReadingTakenJustBeforeIt() throws HardwareException {
        board.attach(1, 0x48, new SimulatedAds1x15(clock, true, input -> clock.nanos() / 100e9));
        Device device = Ads1x15.open(
                board,
                1,
                0x48,
                Ads1x15.ADS1115_RATES,
                128,
                List.of(new AnalogInput(0, AnalogInput.GROUND, 2.048, false)));
        runCycle(device, 100 * SECOND);
        assertThat(device.take(0)).isCloseTo(1, within(0.001));
    }

    @Test
    void aBusErrorGivesNoReadingAndIsRetriedWithBackOff() throws HardwareException {
        Device device = open(860, 4.096, 0);
        volts[0] = 1;
        chip.answering(false);
        for (int cycle = 0; cycle < 6000; cycle++) {
            runCycle(device, SECOND / 100);
            assertThat(device.take(0)).isNaN();
        }
        assertThat(device.failed(0)).isTrue();
        assertThat(device.errors()).isBetween(10L, 25L);

        chip.answering(true);
        runCycle(device, 6 * SECOND);
        assertThat(device.failed(0)).isFalse();
        assertThat(device.take(0)).isCloseTo(1, within(0.001));
    }

    @Test
    void anAbsentChipIsNamed() {
        chip.answering(false);
        assertThatThrownBy(() -> open(128, 4.096, 0))
                .hasMessageContaining("no chip answers at address 0x48 on I2C bus 1");
    }
}
