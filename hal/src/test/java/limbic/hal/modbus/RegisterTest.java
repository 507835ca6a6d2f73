package limbic.hal.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import limbic.hal.protocol.NumberFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegisterTest {
    private static double decode(NumberFormat format, boolean highFirst, String hex, NoValue noValue) {
        int[] words = Stream.of(hex.split(" "))
                .mapToInt(word -> Integer.parseInt(word, 16))
                .toArray();
        int scaleAddress = words.length > format.words() ? 10 + format.words() : Register.UNSCALED;
        return new Register(10, format, highFirst, scaleAddress, false).decode(words, 10, noValue);
    }

    /** A word beyond the format's own is the scale factor. */
    @ParameterizedTest
    @CsvSource({
        "INT16, true, ffff, -1",
        "UINT16, true, 8000, 32768",
        "INT32, false, 0001 fffe, -131071",
        "UINT32, true, ffff fffe, 4294967294",
        "FLOAT32, true, 4366 8000, 230.5",
        "INT64, true, ffff ffff 0000 0000, -4294967296",
        "UINT64, true, 0000 0001 0002 0003, 4295098371",
        "UINT64, false, 0003 0002 0001 0000, 4295098371",
        "UINT64, true, 8000 0000 0000 0000, 9223372036854775808",
        "FLOAT64, true, 406c d000 0000 0000, 230.5",
        "INT16, true, 08fd ffff, 230.1",
        "INT16, true, fffe 0003, -2000"
    })
    void eachFormatIsRead(NumberFormat format, boolean highFirst, String words, double value) {
        assertThat(decode(format, highFirst, words, NoValue.MISSING)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({
        "INT16, 8000, -32768",
        "UINT16, ffff, 65535",
        "INT32, 8000 0000, -2147483648",
        "UINT32, ffff ffff, 4294967295",
        "INT64, 8000 0000 0000 0000, -9223372036854775808",
        "UINT64, ffff ffff ffff ffff, 18446744073709551615",
        "FLOAT32, 7fc0 0000, NaN",
        "FLOAT64, ffff ffff ffff ffff, NaN",
        "INT16, 0001 8000, NaN"
    })
    void noValueIsMissingOrZeroAsTheUserSays(NumberFormat format, String words, Double number) {
        assertThat(decode(format, true, words, NoValue.MISSING)).isNaN();
        assertThat(decode(format, true, words, NoValue.ZERO)).isZero();
        assertThat((Double) decode(format, true, words, NoValue.NUMBER)).isEqualTo(number);
    }

    @Test
    void aSunSpecTotalIsInKilowattHoursAndUnknownAtZero() {
        Register total = new Register(0, NumberFormat.UINT32, true, 2, true);
        assertThat(total.decode(new int[] {1, 0, 1}, 0, NoValue.MISSING)).isEqualTo(655.36);
        assertThat(total.decode(new int[] {0, 0, 0}, 0, NoValue.MISSING)).isNaN();
    }
}
