package limbic.tools.cli;

import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.config.Broker;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.setup.AppOptions;
import limbic.tools.setup.HomeSetup;
import limbic.tools.setup.HomeToml;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Prints a commented starting configuration.")
final class InitCommand extends BaseCommand {
    private static final String HOME_ASSISTANT = "home-assistant";

    @Parameters(
            paramLabel = "KIND",
            description = "home, plant, simulated, which runs on any machine, or home-assistant, which is made from"
                    + " its Energy dashboard.")
    String kind;

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "Home Assistant's, such as http://homeassistant.local:8123.")
    @Nullable
    String url;

    @Option(names = "--token-file", paramLabel = "F", description = "Holds a long-lived access token for it.")
    @Nullable
    Path tokenFile;

    @Option(names = "--mqtt", paramLabel = "URL", description = "Its broker. Default: port 1883 of the same host.")
    @Nullable
    String brokerUrl;

    @Override
    void run() throws IOException {
        if (kind.equals(HOME_ASSISTANT)) {
            fromHomeAssistant();
        } else if (!Configs.STARTERS.contains(kind)) {
            List<String> kinds = Stream.concat(Configs.STARTERS.stream(), Stream.of(HOME_ASSISTANT))
                    .toList();
            throw new InputException(Words.unknown("starting configuration", kind, kinds));
        } else if (url != null || tokenFile != null || brokerUrl != null) {
            throw new InputException("--url, --token-file and --mqtt are for 'init home-assistant'");
        } else {
            out().print(Configs.bundled(kind));
        }
    }

    private void fromHomeAssistant() throws IOException {
        if (url == null || tokenFile == null) {
            throw new InputException("give --url http://homeassistant.local:8123, and --token-file with a long-lived"
                    + " access token, which you make under Security in your profile");
        }
        String broker = brokerUrl != null
                ? brokerUrl
                : "tcp://" + HomeAssistantSpec.socketAt(url).getHost() + ":1883";
        Broker.parse(broker);
        HomeSetup setup = HomeSetup.ask(HttpClient.newHttpClient(), url, tokenFile, AppOptions.NONE);
        setup.cautions().forEach(err()::println);
        out().print(setup.toml("url = " + HomeToml.quoted(broker) + """

                # username = "limbic"       # Home Assistant's broker app wants one of its users
                # password_file = "mqtt-password"
                """));
    }
}
