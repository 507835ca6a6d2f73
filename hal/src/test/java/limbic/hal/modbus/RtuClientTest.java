package limbic.hal.modbus;

import static limbic.hal.modbus.Bus.MILLI;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RtuClientTest {
    private final Bus bus = new Bus();
    private final RtuClient client = new RtuClient(bus, 9600, bus.clock);

    /** Returns whether there was an answer, which must be right. */
    private boolean reads(int unit, boolean input, int address, int count) {
        int[] words = new int[count];
        boolean answered = client.read(unit, input, address, words);
        if (answered) {
            assertThat(words)
                    .as("register %d of unit %d", address, unit)
                    .isEqualTo(IntStream.range(address, address + count)
                            .map(at -> Bus.content(unit, input, at))
                            .toArray());
        }
        return answered;
    }

    @Test
    void aRequestHasTheBytesOfEastronsExample() {
        assertThat(HexFormat.of().formatHex(new RtuRequest(1, 4, 0, 2).encode()))
                .isEqualTo("01040000000271cb");
    }

    @ParameterizedTest
    @CsvSource({"0, 4", "100, 100"})
    void theLineRestsBeforeEachRequest(long pauseMillis, long leastMillis) {
        bus.unit(1);
        bus.leastPauseNanos = leastMillis * MILLI;
        client.pace(pauseMillis, 1000, false);
        assertThat(IntStream.range(0, 50)).allMatch(address -> reads(1, false, address, 2));
        assertThat(bus.tooSoon).isZero();
        assertThat(bus.clock.nanos()).isLessThan(50 * (leastMillis + 45) * MILLI);
    }

    @ParameterizedTest
    @ValueSource(ints = {1100, 1500, 2500, 9000})
    void aLateAnswerIsNotTakenForTheNextRegisters(int lateMillis) {
        bus.unit(1).delayNanos = () -> (bus.requests.size() == 1 ? lateMillis : 20) * MILLI;
        assertThat(reads(1, false, 100, 2)).isFalse();
        while (!reads(1, false, 200, 2)) {
            assertThat(bus.clock.nanos()).isLessThan((lateMillis + 1500) * MILLI);
        }
        assertThat(reads(1, false, 100, 2)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 13, 25, 600})
    void aLinkThatStallsAndThenDeliversEveryAnswerGivesNoWrongValue(int seconds) {
        bus.unit(1).delayNanos = () -> 60 * MILLI;
        bus.unit(1).stalledUntil = seconds * 1000 * MILLI;
        for (int turn = 0; bus.clock.nanos() < (seconds + 60) * 1000 * MILLI; turn++) {
            reads(1, false, 100 * (turn % 2), 1);
        }
        assertThat(List.of(0, 100)).allMatch(address -> reads(1, false, address, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 40, 130, 300})
    void aRepeatersCopyIsNotTakenForTheNextRegisters(int afterMillis) {
        bus.unit(1).delayNanos = () -> 70 * MILLI;
        bus.unit(1).repeatNanos = afterMillis * MILLI;
        int answered = 0;
        for (int round = 0; round < 20; round++) {
            for (int address = 0; address <= 300; address += 100) {
                answered += reads(1, false, address, 1) ? 1 : 0;
            }
            bus.clock.sleepUntil(bus.clock.nanos() + 1000 * MILLI);
        }
        assertThat(answered).isGreaterThan(40);
    }

    @Test
    void behindARepeaterARegisterWithTheSameValueAsAnotherIsReadEveryTime() {
        bus.unit(1).delayNanos = () -> 70 * MILLI;
        bus.unit(1).repeatNanos = 30 * MILLI;
        for (int round = 0; round < 10; round++) {
            assertThat(List.of(0, 100, 30_000)).allMatch(address -> reads(1, false, address, 1));
            bus.clock.sleepUntil(bus.clock.nanos() + 1000 * MILLI);
        }
    }

    /** The content repeats after 30,000 addresses. */
    @Test
    void twoRegistersWithTheSameValueAreBothReadWithoutATimeOut() {
        bus.unit(1);
        assertThat(List.of(0, 30_000, 0, 30_000)).allMatch(address -> reads(1, false, address, 1));
        assertThat(bus.clock.nanos()).isLessThan(1000 * MILLI);
    }

    @Test
    void afterALostAnswerEachRegisterIsAskedTwiceForAWhile() {
        bus.unit(1).delayNanos = () -> bus.requests.size() == 1 ? Bus.NEVER : 20 * MILLI;
        reads(1, false, 100, 2);
        assertThat(List.of(200, 100, 200)).allMatch(address -> reads(1, false, address, 2));
        assertThat(bus.requests).hasSize(7);
        while (bus.clock.nanos() < 23_000 * MILLI) {
            assertThat(List.of(100, 200)).allMatch(address -> reads(1, false, address, 2));
        }
        int before = bus.requests.size();
        assertThat(List.of(100, 200)).allMatch(address -> reads(1, false, address, 2));
        assertThat(bus.requests).hasSize(before + 2);
    }

    @Test
    void aUnitThatIsAskedWithoutRestAndStaysOneAnswerBehindGivesNoWrongValue() {
        bus.unit(1).delayNanos = () -> (bus.requests.size() == 1 ? 1300 : 400) * MILLI;
        while (bus.clock.nanos() < 100_000 * MILLI) {
            reads(1, false, 100 * (bus.requests.size() % 3), 2);
        }
        assertThat(reads(1, false, 500, 2)).isTrue();
    }

    /** For one of these addresses, the request's first seven bytes are a sound answer. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEchoIsNeverTakenForTheAnswer(boolean configured) {
        bus.echoes = true;
        client.pace(0, 1000, configured);
        for (int id = 1; id <= 8; id++) {
            int unit = id;
            bus.unit(unit);
            assertThat(IntStream.range(0x200, 0x300)).allMatch(address -> reads(unit, false, address, 1));
        }
        assertThat(bus.requests)
                .anyMatch(heard -> RtuAnswer.at(new RtuRequest(heard.unit(), 3, heard.address(), 1).encode(), 0, 7)
                        .isPresent());
    }

    @Test
    void aRefusalIsToldFromSilence() {
        bus.unit(1).has = address -> address < 10;
        assertThat(reads(1, false, 9, 2)).isFalse();
        assertThat(client.exceptionCode()).isEqualTo(2);
        assertThat(reads(2, false, 9, 2)).isFalse();
        assertThat(client.exceptionCode()).isZero();
    }

    @Test
    void aLongAnswerOnASlowLineHasItsTimeBesideTheTimeOut() {
        bus.unit(1);
        client.pace(0, 30, false);
        assertThat(reads(1, true, 0, 125)).isTrue();
    }

    @Test
    void aLineThatIsNeverQuietGetsNoRequest() {
        bus.send(0, new byte[5000]);
        assertThat(reads(1, false, 0, 1)).isFalse();
        assertThat(bus.requests).isEmpty();
        assertThat(bus.clock.nanos()).isLessThan(1100 * MILLI);
    }

    @Property(seed = "16", tries = 300)
    void noMixOfLateLostAndEchoedAnswersGivesAWrongValue(@ForAll long seed) {
        new RtuClientTest().survive(new Random(seed));
    }

    private void survive(Random random) {
        bus.echoes = random.nextBoolean();
        int usualMillis = List.of(10, 10, 990, 1010, 1500, 2030).get(random.nextInt(6));
        for (int id = 1; id <= 2; id++) {
            bus.unit(id).hasInputs = random.nextBoolean();
            bus.unit(id).ignoresWhatItLacks = random.nextBoolean();
            bus.unit(id).delayNanos = () -> switch (random.nextInt(8)) {
                case 0 -> Bus.NEVER;
                case 1 -> random.nextInt(9000) * MILLI;
                default -> usualMillis * MILLI;
            };
        }
        for (int request = 0; request < 100; request++) {
            reads(1 + random.nextInt(3), random.nextInt(4) == 0, 100 * random.nextInt(3), 1 + random.nextInt(2));
            bus.clock.sleepUntil(bus.clock.nanos() + random.nextInt(2) * random.nextInt(1000) * MILLI);
        }
        bus.unit(1).delayNanos = () -> 20 * MILLI;
        bus.clock.sleepUntil(bus.clock.nanos() + 31_000 * MILLI);
        assertThat(reads(1, false, 0, 2)).isTrue();
    }
}
