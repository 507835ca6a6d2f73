package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import limbic.firmware.link.socket.ControlSocket;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command reaches the running firmware. */
final class SocketOption {
    @Option(
            names = "--socket",
            paramLabel = "PATH",
            description = "The control socket, if the configuration names one.")
    @Nullable
    Path socket;

    /** Sends a request of alternating names and values. */
    Map<String, Object> ask(Object... request) throws IOException {
        Map<String, Object> answer = ControlSocket.ask(socket, Json.object(request));
        if (answer.containsKey("refused")) {
            throw new InputException(String.valueOf(answer.get("refused")));
        }
        if (answer.containsKey("failed")) {
            throw new IOException(String.valueOf(answer.get("failed")));
        }
        return answer;
    }
}
