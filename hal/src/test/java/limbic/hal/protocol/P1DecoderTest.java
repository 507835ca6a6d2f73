package limbic.hal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import limbic.hal.device.Readings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class P1DecoderTest {
    private final Decoder decoder = new P1Decoder(List.of("1-0:1.7.0", "0-1:24.3.0"));
    private final Readings readings = new Readings(2);

    private static String sealed(String lines) {
        String body = "/X\r\n\r\n" + lines + "!";
        return body + Integer.toHexString(body.chars().reduce(0, P1Decoder::crc)) + "\r\n";
    }

    private List<Decoder.Outcome> feed(String text) {
        return text.chars()
                .mapToObj(next -> decoder.accept((byte) next, readings))
                .filter(outcome -> outcome != Decoder.Outcome.PENDING)
                .toList();
    }

    @Test
    void theCrcHasItsCheckValue() {
        assertThat("123456789".chars().reduce(0, P1Decoder::crc)).isEqualTo(0xBB3D);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1-0:1.7.0(01.250*kW)",
                "1-0:1.7.0*255(1250*W)",
                "1-0:1.7.0(999999999999S)(1.25*kW)",
                "1-0:1.7.0(1.25*kW)(200509134558S)"
            })
    void readsPowerInKilowattsHoweverItIsWritten(String line) {
        assertThat(feed(sealed("0-0:96.13.0(" + "3".repeat(2048) + ")\r\n0-1:1.2.3(1*m3/h)\r\n" + line + "\r\n")))
                .containsExactly(Decoder.Outcome.GOOD);
        assertThat(readings.take(0)).isEqualTo(1.25);
    }

    @Test
    void aTelegramThatEndsInRubbishIsDroppedAndTheNextIsRead() {
        assertThat(feed("/X\r\n\r\n1-0:1.7.0(9*kW)\r\n!140W\r\n")).containsExactly(Decoder.Outcome.BAD);
        assertThat(readings.take(0)).isNaN();
        assertThat(feed(sealed("1-0:1.7.0(2*kW)\r\n"))).containsExactly(Decoder.Outcome.GOOD);
        assertThat(readings.take(0)).isEqualTo(2);
    }

    @Test
    void anOldMeterNeedsNoCrcButANewOneDoes() {
        String old = "/X\r\n\r\n0-1:24.3.0(161107190000)(m3)\r\n(00001.001)\r\n!\r\n";
        assertThat(feed(old)).containsExactly(Decoder.Outcome.GOOD);
        assertThat(readings.take(1)).isEqualTo(1.001);
        assertThat(feed(sealed("") + old)).containsExactly(Decoder.Outcome.GOOD, Decoder.Outcome.BAD);
    }

    @Test
    void aPlaceholderWithAnImpossibleTimeAndNoUnitIsNoReading() {
        assertThat(feed(sealed("0-1:24.3.0(632525252525S)(00000.000)\r\n"))).containsExactly(Decoder.Outcome.GOOD);
        assertThat(readings.take(1)).isNaN();
        feed(sealed("0-1:24.3.0(161107190000W)(00000.000)\r\n"));
        assertThat(readings.take(1)).isZero();
    }

    @Test
    void noSingleFlippedBitGivesAWrongReading() {
        String telegram = sealed("1-3:0.2.8(50)\r\n1-0:1.7.0(01.250*kW)\r\n");
        feed(telegram);
        for (int bit = 0; bit < 8 * telegram.length(); bit++) {
            char[] damaged = telegram.toCharArray();
            damaged[bit / 8] ^= (char) (1 << bit % 8);
            feed(new String(damaged));
            assertThat(readings.take(0)).isIn(1.25, Double.NaN);
        }
    }
}
