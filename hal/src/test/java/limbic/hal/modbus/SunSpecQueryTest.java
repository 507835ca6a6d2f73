package limbic.hal.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import limbic.hal.ModbusClient;
import limbic.hal.device.SharedReadings;
import limbic.hal.sim.SteppedClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SunSpecQueryTest implements ModbusClient {
    private final Map<Integer, Integer> registers = new HashMap<>();
    private final SteppedClock clock = new SteppedClock(0);
    private final SharedReadings readings = new SharedReadings(1);
    private final ModbusRound round = new ModbusRound(
            this,
            clock,
            List.of(ModbusChannel.of(1, RegisterMap.SUNSPEC_INVERTER, "power", NoValue.MISSING)),
            125,
            1000);
    private int refusal = 2;
    private int requests;

    @Override
    public boolean read(int unit, boolean input, int address, int[] words) {
        requests++;
        Arrays.setAll(words, word -> registers.getOrDefault(address + word, -1));
        return IntStream.of(words).allMatch(word -> word >= 0);
    }

    @Override
    public int exceptionCode() {
        return refusal;
    }

    @Override
    public void close() {}

    /** Ids and lengths. Returns the address of the last model's first value. */
    private int chain(int base, int... models) {
        registers.clear();
        registers.putAll(Map.of(base, 'S' << 8 | 'u', base + 1, 'n' << 8 | 'S'));
        int at = base + 2;
        for (int m = 0; m < models.length; m += 2) {
            registers.putAll(Map.of(at, models[m], at + 1, models[m + 1]));
            IntStream.range(at + 2, at + 2 + models[m + 1]).forEach(address -> registers.put(address, 0));
            at += 2 + models[m + 1];
        }
        registers.putAll(Map.of(at, 0xFFFF, at + 1, 0));
        return at - models[models.length - 1];
    }

    private double power() {
        clock.sleepUntil(clock.nanos() + 6_000_000_000L);
        round.fetch(readings);
        return readings.take(0);
    }

    @ParameterizedTest
    @CsvSource({"40000, 2", "50000, 2", "0, 2", "50000, 0", "0, 0"})
    void theChainIsFoundAtAnyBaseWhetherOthersAreRefusedOrIgnored(int base, int code) {
        refusal = code;
        int values = chain(base, 1, 66, 11, 13, 12, 98, 101, 50);
        registers.putAll(Map.of(values + 12, 4321, values + 13, 0xFFFF));
        power();
        power();
        assertThat(power()).isEqualTo(432.1);
        requests = 0;
        power();
        assertThat(requests).isOne();
    }

    @Test
    void aSwitchFromIntegersToFloatsIsNeverMisread() {
        registers.put(chain(40_000, 1, 65, 103, 50) + 12, 1500);
        assertThat(power()).isEqualTo(1500);
        int values = chain(40_000, 1, 65, 113, 60);
        registers.putAll(Map.of(values + 12, 0x43C8, values + 20, 0x44BB, values + 21, 0x8000));
        assertThat(power()).isNaN();
        assertThat(power()).isEqualTo(1500);
    }

    @Test
    void aChainWithoutTheModelOrWithoutAnEndFails() {
        chain(40_000, 1, 65, 203, 105);
        assertThat(power()).isNaN();
        assertThat(readings.failed(0)).isTrue();
        chain(40_000, IntStream.range(0, 2000).map(at -> 1 - at % 2).toArray());
        requests = 0;
        assertThat(power()).isNaN();
        assertThat(requests).isEqualTo(65);
    }
}
