package limbic.firmware.link.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import limbic.firmware.config.WebSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandRequestTest {
    private static final WebSpec LOCKED = WebSpec.at("0.0.0.0:80").withPassword(Path.of("secret"));
    private static final WebSpec APP =
            new WebSpec("0.0.0.0", 8099, Optional.empty(), List.of("*"), List.of("172.30.32.2"), false);

    private static CommandRequest request(WebSpec spec, String lines) {
        Headers headers = new Headers();
        for (String line : ("Host=board:80;Content-Type=application/json;" + lines).split(";")) {
            headers.set(line.split("=", 2)[0], line.split("=", 2)[1]);
        }
        return new CommandRequest(spec, headers);
    }

    @ParameterizedTest
    @CsvSource({
        "Origin=http://board:80, true",
        "Origin=https://home.example;X-Forwarded-Host=home.example, true",
        "Origin=https://home.example;Sec-Fetch-Site=same-origin, true",
        "Origin=http://board:81, false",
        "Origin=http://board:80.example, false",
        "Origin=null, false",
        "Origin=http://board:80;Sec-Fetch-Site=same-site, false",
        "Content-Type=text/plain, false"
    })
    void onlyThePageItselfMayGiveACommand(String headers, boolean taken) {
        assertThat(request(LOCKED, headers).refusal().isEmpty()).isEqualTo(taken);
        assertThat(request(APP, headers).refusal().isEmpty()).isEqualTo(taken);
        assertThat(request(WebSpec.at("127.0.0.1:80"), headers).refusal()).isPresent();
    }

    @Test
    void onlyHomeAssistantIsBelievedAboutWhoItsUserIsAndNoNameIsThePassword() {
        String name = "X-Remote-User-Display-Name=" + new String("Zoë".getBytes(UTF_8), ISO_8859_1);
        String twice = ";Authorization=Basic " + Base64.getEncoder().encodeToString("s3cret:s3cret".getBytes(UTF_8));
        assertThat(request(APP, name).actor(InetAddress.getLoopbackAddress())).isEqualTo("'Zoë' in Home Assistant");
        assertThat(request(LOCKED, name + twice).actor(InetAddress.getLoopbackAddress()))
                .isEqualTo("someone on the page from 127.0.0.1");
    }
}
