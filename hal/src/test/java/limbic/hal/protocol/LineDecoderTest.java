package limbic.hal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import limbic.hal.device.Device;
import limbic.hal.device.Readings;
import limbic.hal.sim.SimulatedLineSender;
import limbic.hal.sim.SimulatedSerialLine;
import limbic.hal.sim.SteppedClock;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineDecoderTest {
    private final SimulatedSerialLine line = new SimulatedSerialLine(idle -> {});

    private Device listener(String... fields) {
        return new SerialListener(line, new LineDecoder(List.of(fields)));
    }

    private void send(Device device, String text) {
        line.send(text.getBytes(UTF_8), text.getBytes(UTF_8).length);
        device.poll(0, 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.5,2.5|2|2.5",
                "1,,-3e2|3|-300",
                "1 \t 2  3|3|3",
                "MSG:7,P1:-240,T1:21.5|P1|-240",
                "a: 1, out temp : +.5,|out temp|0.5",
                "a: 1 b: 2|b|2",
                "state:on,P1:4|P1|4",
                "P10:1,P1:2|P1|2",
                "T:nan,H:40|H|40",
                "{\"MSG\":1,\"P1\":512}|P1|512",
                " { \"a\" : -1.5e2 , \"b\" : { } } |a|-150",
                "{\"id\":\"a,\\\"P1\\\":9}\",\"P1\":\"4.5\"}|P1|4.5",
                "{\"P\":1,\"in\":{\"P\":2},\"out\":{\"P\":3}}|in.P|2",
                "{\"in\":{\"P\":2},\"P\":1,\"out\":{\"P\":3}}|P|1",
                "{\"ct\":[0,1,2,3,4,5,6,7,8,9,[5,{\"w\":7}]]}|ct.10.1.w|7",
                "{\"K\\u00fcche\":{\"a\\/b\":21.5}}|Küche.a/b|21.5",
                "{\"T\":null,\"H\":NaN,\"door\":true}|door|1"
            })
    void readsTheWantedField(String text, String field, double expected) {
        Device device = listener(field);
        send(device, "\n" + text + "\r\n");
        assertThat(device.take(0)).isEqualTo(expected);
        assertThat(device.take(0)).isNaN();
        assertThat(device.errors()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a:1,b:2x",
                "a:21,5",
                "a:1.2.3",
                "a:1e999",
                "emonTx v3",
                "a:-",
                "a:.",
                "{\"a\":1,\"b\":2",
                "{\"a\":1}{\"a\":2}",
                "{\"a\":1,}",
                "{\"a\":21,5}",
                "{\"a\":1,\"c\":2x}",
                "{a:1}",
                "{\"a\":\"1",
                "{\"a\":null}",
                "{\"a\":1,\"c\":[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]}"
            })
    void aDamagedLineIsCountedAndDroppedWhole(String text) {
        Device device = listener("a", "b");
        send(device, "\n" + text + "\n");
        assertThat(device.take(0)).isNaN();
        assertThat(device.errors()).isOne();
    }

    @Test
    void aFieldThatIsNotANumberIsMissingAndItsNeighboursAreRead() {
        Device device = listener("1", "2");
        send(device, "\nnan,4\n");
        assertThat(device.take(0)).isNaN();
        assertThat(device.take(1)).isEqualTo(4);
    }

    @Test
    void theTailOfALineIsNeverReadAsALine() {
        Device device = listener("1");
        send(device, "5,2.5\n12");
        assertThat(device.take(0)).isNaN();

        line.plugged(false);
        device.poll(0, 0);
        assertThat(device.failed(0)).isTrue();
        line.plugged(true);
        send(device, "34\n");
        assertThat(device.take(0)).isNaN();

        send(device, "56\n");
        assertThat(device.take(0)).isEqualTo(56);
        assertThat(device.failed(0)).isFalse();
    }

    @Test
    void bytesAroundAnOverflowAreNotJoined() {
        Device device = listener("1");
        send(device, "\n12");
        line.send(new byte[20_000], 20_000);
        device.poll(0, 0);
        send(device, "34\n");
        assertThat(device.take(0)).isNaN();
    }

    @Property(seed = "1")
    void aGoodLineIsReadAfterAnyGarbage(@ForAll @Size(max = 3000) byte[] garbage) {
        LineDecoderTest fresh = new LineDecoderTest();
        Device device = fresh.listener("p");
        fresh.line.send(garbage, garbage.length);
        fresh.send(device, "\np:42\n");
        assertThat(device.take(0)).isEqualTo(42);
    }

    @Property(seed = "1")
    void numbersParseAsTheJdkParsesThem(@ForAll @DoubleRange(min = -1e12, max = 1e12) @Scale(9) double value) {
        byte[] text = Double.toString(value).getBytes(UTF_8);
        assertThat(Ascii.decimal(text, 0, text.length)).isCloseTo(value, within(4 * Math.ulp(value)));
    }

    @Test
    void readsTheSimulatedSender() {
        double[] values = {-0.25, 1234.5};
        Device device = new SerialListener(
                new SimulatedSerialLine(
                        new SimulatedLineSender(new SteppedClock(0), 1, List.of("a", "b"), i -> values[i])),
                new LineDecoder(List.of("a", "b")));
        device.poll(0, 0);
        assertThat(new double[] {device.take(0), device.take(1)}).isEqualTo(values);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t:nan,w:2", "{\"t\":null,\"w\":2}"})
    void aSendersWordThatItHasNoValueEndsThatReadingAlone(String line) {
        LineDecoder decoder = new LineDecoder(List.of("t", "w"));
        Readings readings = new Readings(2);
        ("\nt:21,w:1\n" + line + "\n").chars().forEach(next -> decoder.accept((byte) next, readings));
        assertThat(readings.withdrawn(0)).isTrue();
        assertThat(readings.take(0)).isNaN();
        assertThat(readings.take(1)).isEqualTo(2);
    }
}
