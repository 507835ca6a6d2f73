package limbic.hal.modbus;

import static limbic.hal.modbus.Bus.MILLI;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.hal.ModbusTable;
import limbic.hal.device.SharedReadings;
import limbic.hal.protocol.NumberFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModbusRoundTest {
    private final Bus bus = new Bus();
    private int longestRequest = 125;
    private List<ModbusChannel> channels;
    private ModbusRound round;
    private SharedReadings readings;
    private long[] readNanos;
    private long[] longestGapNanos;

    private static ModbusChannel word(int unit, int address) {
        return ModbusChannel.of(
                unit,
                ModbusTable.HOLDING,
                new Register(address, NumberFormat.UINT16, true, Register.UNSCALED, false),
                NoValue.MISSING);
    }

    private void watch(ModbusChannel... wanted) {
        channels = List.of(wanted);
        round = new ModbusRound(new RtuClient(bus, 9600, bus.clock), bus.clock, channels, longestRequest, 1000);
        readings = new SharedReadings(wanted.length);
        readNanos = new long[wanted.length];
        longestGapNanos = new long[wanted.length];
    }

    /** A round each second, as the poller does. Returns the requests, as "address+count". */
    private List<String> run(int seconds) {
        bus.requests.clear();
        Arrays.fill(longestGapNanos, 0);
        for (long endNanos = bus.clock.nanos() + seconds * 1000 * MILLI; bus.clock.nanos() < endNanos; ) {
            long nextNanos = bus.clock.nanos() + 1000 * MILLI;
            round.fetch(readings);
            for (int c = 0; c < channels.size(); c++) {
                double value = readings.take(c);
                longestGapNanos[c] = Math.max(longestGapNanos[c], bus.clock.nanos() - readNanos[c]);
                if (!Double.isNaN(value)) {
                    assertThat(value)
                            .isEqualTo(Bus.content(
                                    channels.get(c).unit(),
                                    false,
                                    channels.get(c).register().address()));
                    readNanos[c] = bus.clock.nanos();
                }
            }
            bus.clock.sleepUntil(nextNanos);
        }
        return bus.requests.stream()
                .map(heard -> heard.address() + "+" + heard.count())
                .toList();
    }

    @Test
    void neighboursShareARequestAcrossGapsOfUpToEight() {
        bus.unit(1);
        watch(word(1, 11), word(1, 1), word(1, 2), word(1, 21));
        assertThat(run(1)).containsExactly("1+11", "21+1");
    }

    @Test
    void noRequestAsksForMoreThan125() {
        bus.unit(1);
        watch(IntStream.range(0, 130).mapToObj(address -> word(1, address)).toArray(ModbusChannel[]::new));
        assertThat(run(1)).containsExactly("0+125", "125+5");
    }

    @Test
    void registersThatAreRefusedTogetherAreReadApartAndLaterTriedAgain() {
        bus.unit(1).has = address -> address != 2;
        watch(word(1, 1), word(1, 3));
        assertThat(run(2)).containsExactly("1+3", "1+1", "3+1", "1+1", "3+1");
        bus.unit(1).has = address -> true;
        run(600);
        assertThat(run(1)).containsExactly("1+3");
    }

    @Test
    void aRegisterThatAUnitIgnoresDoesNotStarveItsOthers() {
        bus.unit(1).has = address -> address != 2;
        bus.unit(1).ignoresWhatItLacks = true;
        watch(word(1, 1), word(1, 2), word(1, 3));
        run(15);
        run(1300);
        assertThat(List.of(0, 2)).allMatch(c -> longestGapNanos[c] < 7500 * MILLI, "within the usual stale_after");
        assertThat(readings.failed(1)).isTrue();
    }

    @Test
    void theLongestRequestMayBeOneNumber() {
        bus.unit(1);
        longestRequest = 1;
        watch(word(1, 1), word(1, 2));
        assertThat(run(1)).containsExactly("1+1", "2+1");
    }

    @Test
    void aSharedRequestThatStopsWorkingIsSplitToo() {
        bus.unit(1).ignoresWhatItLacks = true;
        watch(word(1, 10), word(1, 14));
        run(8);
        bus.unit(1).has = address -> address != 12;
        run(40);
        assertThat(run(1)).containsExactly("10+1", "14+1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aUnitThatIgnoresAllButItsOwnRegistersOutlastsALostAnswerAndAWrongAddress(boolean wrongAddress) {
        Bus.Unit unit = bus.unit(1);
        unit.has = address -> address == 10 || address == 100;
        unit.hasInputs = false;
        unit.ignoresWhatItLacks = true;
        unit.delayNanos = () -> bus.requests.size() == 16 ? Bus.NEVER : 20 * MILLI;
        watch(Stream.of(10, 100, 200)
                .limit(wrongAddress ? 3 : 2)
                .map(address -> word(1, address))
                .toArray(ModbusChannel[]::new));
        run(300);
        assertThat(List.of(0, 1))
                .allMatch(
                        c -> longestGapNanos[c] < (wrongAddress ? 7500 : 6000) * MILLI, "within the usual stale_after");
    }

    @Test
    void aUnitThatIsSwitchedOnLateIsStillReadInOneRequest() {
        watch(word(1, 1), word(1, 3));
        run(60);
        assertThat(readings.failed(0) && readings.failed(1)).isTrue();
        bus.unit(1);
        run(10);
        assertThat(run(2)).containsExactly("1+3", "1+3");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void deadUnitsCostTheirNeighbourOneTimeOutARoundAndAllComeBack(int dead) {
        bus.unit(99);
        watch(Stream.concat(
                        Stream.of(word(99, 0)),
                        IntStream.range(0, 5 * dead).mapToObj(c -> word(1 + c / 5, 100 * (c % 5))))
                .toArray(ModbusChannel[]::new));
        run(3 * dead);
        run(300);
        assertThat(longestGapNanos[0]).isLessThan(2100 * MILLI);
        IntStream.rangeClosed(1, dead).forEach(bus::unit);
        run(12);
        assertThat(IntStream.range(0, channels.size())).noneMatch(readings::failed);
    }

    @Test
    void aUnitThatDiesCostsItsNeighbourOneTimeOutFromTheFirstRound() {
        bus.unit(1);
        bus.unit(2);
        watch(word(1, 0), word(1, 100), word(1, 200), word(2, 0));
        run(5);
        bus.units.remove(1);
        run(60);
        assertThat(longestGapNanos[3]).isLessThan(2100 * MILLI);
    }

    @Test
    void aWrongUnitOrAddressIsNamedUntilItAnswers() {
        bus.unit(1).has = address -> address != 50;
        watch(word(1, 1), word(1, 50), word(7, 3));
        run(3);
        assertThat(readings.trouble(0)).isNull();
        assertThat(readings.trouble(1)).startsWith("unit 1 has no holding register 50");
        assertThat(readings.trouble(2)).startsWith("unit 7 does not answer").contains("unit_id");
        bus.unit(1).has = address -> true;
        run(30);
        assertThat(readings.trouble(1)).isNull();
    }
}
