package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import limbic.firmware.link.mqtt.Mqtt;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.HardwareException;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated boards in this process, against a real broker. */
@Tag("full")
class MqttFleetTest {
    @TempDir
    Path folder;

    private final List<String> log = new java.util.concurrent.CopyOnWriteArrayList<>();

    private final class Board implements Closeable {
        final SteppedRig rig;
        final Mqtt link;

        Board(String keys) throws HardwareException {
            rig = new SteppedRig(SteppedRig.ONE_SENSOR
                    + "[alarm.high]\ntype = 'limit'\nsensor = 'power'\nabove = 5000\noutput = 'relay'\n[mqtt]\n"
                    + keys);
            link = new Mqtt(rig.firmware, rig.config.mqtt().orElseThrow(), new ThrottledLog(rig.clock, log::add));
            rig.listener = link::on;
            link.start();
        }

        void raiseAndClear() {
            assertThat(rig.set(6000).run("3s").pin().isHigh()).isTrue();
            assertThat(rig.set(100).run("3s").pin().isHigh()).isFalse();
        }

        void stepUntil(String what, Callable<Boolean> done) throws Exception {
            Project.await(what, () -> rig.run("1s") != null && done.call());
        }

        @Override
        public void close() throws IOException {
            rig.firmware.close();
            link.close();
        }
    }

    private static List<Integer> sequences(Child listener, String topic) throws IOException {
        List<Integer> numbers = new ArrayList<>();
        for (String line : listener.out()
                .lines()
                .filter(line -> line.startsWith(topic) && line.endsWith("}"))
                .toList()) {
            if (Result.at(line.split(" ", 2)[1], "sequence") instanceof Integer number
                    && (numbers.isEmpty() || !numbers.get(numbers.size() - 1).equals(number))) {
                numbers.add(number);
            }
        }
        return numbers;
    }

    @Test
    void fiftyBoardsShareABrokerThatStallsAndLoseNoTransition() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "max_queued_messages 10000\n");
                Child listener = broker.listen("limbic/+/alarm_high/attributes")) {
            List<Board> boards = new ArrayList<>();
            for (int b = 0; b < 50; b++) {
                boards.add(new Board("url = '" + broker.url() + "'\n[state]\nfolder = 'board" + b + "'"));
            }
            for (String signal : List.of("CONT", "STOP", "STOP", "CONT", "CONT")) {
                broker.signal(signal);
                boards.forEach(Board::raiseAndClear);
            }
            for (Board board : boards) {
                String topic = "limbic/" + board.rig.config.mqtt().orElseThrow().id() + "/";
                board.stepUntil("transitions", () -> sequences(listener, topic).contains(10));
                assertThat(sequences(listener, topic)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
                board.close();
            }
            assertThat(broker.retained().keySet().stream().filter(topic -> topic.endsWith("/config")))
                    .hasSize(50);
        }
    }

    @Test
    void aBrokerThatAcceptsAndStallsIsGivenUpAndTransitionsFollowInOrder() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "");
                Child listener = broker.listen("limbic/b/#")) {
            broker.signal("STOP");
            try (Board board = new Board("id = 'b'\nurl = '" + broker.url() + "'")) {
                board.raiseAndClear();
                board.raiseAndClear();
                board.stepUntil("the time-out", () -> log.toString().contains("Timed out"));
                broker.signal("CONT");
                board.stepUntil(
                        "transitions",
                        () -> sequences(listener, "limbic/b/alarm_high/attributes")
                                .equals(List.of(1, 2, 3, 4)));
            }
        }
    }

    private void certificate(String name) throws Exception {
        String command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj"
                + " /CN=NAME" + " -addext subjectAltName=IP:127.0.0.1 -keyout NAME.key -out NAME.pem";
        Result.ofProcess(new ProcessBuilder(command.replace("NAME", name).split(" ", -1)).directory(folder.toFile()))
                .ok();
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1,broker,board,s3cret,connected to",
        "127.0.0.1,broker,board,s3cre7,Not authorized",
        "127.0.0.1,other,board,s3cret,TLS failed",
        "localhost,broker,board,s3cret,TLS failed",
        "127.0.0.1,broker,other,s3cret,MQTT broker"
    })
    void tlsAndThePasswordMustAllBeRight(String host, String authority, String identity, String password, String logged)
            throws Exception {
        for (String name : List.of("broker", "board", "other")) {
            certificate(name);
        }
        Result.ofProcess(new ProcessBuilder("mosquitto_passwd", "-c", "-b", folder + "/users", "me", "s3cret"))
                .ok();
        Files.writeString(folder.resolve("password"), password + "\n");
        int port = Project.freePort();
        String secure = """
                listener %d 127.0.0.1
                password_file @/users
                cafile @/board.pem
                certfile @/broker.pem
                keyfile @/broker.key
                require_certificate true
                """.formatted(port);
        String keys = """
                url = 'ssl://%s:%d'
                username = 'me'
                password_file = '@/password'
                ca_file = '@/%s.pem'
                certificate_file = '@/%s.pem'
                key_file = '@/%4$s.key'
                """.formatted(host, port, authority, identity);
        try (Mosquitto broker = new Mosquitto(folder, secure.replace("@", folder.toString()))) {
            Board board = new Board(keys.replace("@", folder.toString()));
            board.stepUntil("a line in the log", () -> !log.isEmpty());
            board.raiseAndClear();
            Throwable failure = org.assertj.core.api.Assertions.catchThrowable(board::close);

            assertThat(log.get(0)).contains(logged);
            assertThat(log.toString()).doesNotContain(password);
            assertThat(failure == null)
                    .isEqualTo(logged.equals("connected to"))
                    .isNotEqualTo(broker.retained().size() == 1);
        }
    }
}
