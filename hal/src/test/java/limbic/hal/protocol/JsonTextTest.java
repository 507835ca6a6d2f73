package limbic.hal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plain                  | plain
            küche                  | küche
            k\\u00fcche            | küche
            \\u0041\\u20AC         | A€
            \\ud83d\\ude00         | 😀
            a\\/b\\"c\\\\u0041     | a/b"c\\u0041
            \\u00g0                | \\u00g0
            \\u00                  | \\u00
            """)
    void aKeyIsFoundUnderItsEscapedSpelling(String escaped, String key) {
        byte[] text = (escaped + '"').getBytes(StandardCharsets.UTF_8);
        byte[] out = new byte[text.length];
        assertThat(new String(out, 0, JsonText.unescape(text, 0, text.length - 1, out, 0), StandardCharsets.UTF_8))
                .isEqualTo(key);
    }
}
