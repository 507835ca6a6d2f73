package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows each walk-through of the manual as it is printed, with stand-ins for the reader's devices. */
@Tag("full")
class WalkThroughTest {
    /** A block of code, and the file that the line before it names. */
    private static final Pattern BLOCK = Pattern.compile("(?s)(?:`([\\w.]+)`:\\n\\n)?```(\\w+)\\n(.*?)```");

    @TempDir
    Path folder;

    private Child firmware;

    @AfterEach
    void stop() throws Exception {
        if (firmware != null) {
            firmware.stop();
            firmware.close();
            firmware = null;
        }
    }

    @Test
    void aHomeWithASmartMeter() throws Exception {
        Files.copy(Project.data("as-exported/homewizard-p1-15min.csv"), folder.resolve("history.csv"));
        String[] telegrams = Files.readString(
                        Project.data("as-exported/p1/dsmr5-iskra-serial-capture.txt"), StandardCharsets.ISO_8859_1)
                .split("(?m)(?=^/)");
        ScheduledExecutorService meter = Executors.newSingleThreadScheduledExecutor();
        try (Pty cable = new Pty(folder)) {
            Iterator<String> next = List.of(telegrams).iterator();
            meter.scheduleAtFixedRate(() -> send(cable, next.next()), 0, 1, TimeUnit.SECONDS);
            follow("smart-meter", Map.of("/dev/ttyUSB0", cable.near.toString()));
        } finally {
            meter.shutdownNow();
        }
    }

    private static void send(Pty cable, String telegram) {
        try {
            cable.send(telegram.getBytes(StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void homeAssistantWithNoExtraHardware() throws Exception {
        try (FakeHomeAssistant home = new FakeHomeAssistant(folder);
                Mosquitto broker = new Mosquitto(folder, "")) {
            follow(
                    "home-assistant",
                    Map.of(
                            "http://homeassistant.local:8123", home.url(),
                            "tcp://homeassistant.local:1883", broker.url(),
                            "YOUR-TOKEN", FakeHomeAssistant.TOKEN));
            home.assertItsYearIsLearned(broker, "home");
        }
    }

    @Test
    void aPumpOnModbus() throws Exception {
        Path script = Project.ROOT.resolve("test-rigs/src/test/resources/modbus_server.py");
        try (Pty cable = new Pty(folder);
                Child drive = new Child(
                        new ProcessBuilder("/usr/bin/python3", script.toString(), "rtu", cable.far.toString()))) {
            follow("pump", Map.of("/dev/ttyUSB0", cable.near.toString()));
            assertThat(drive.out()).as("the requests").isNotEmpty();
        }
    }

    private void follow(String page, Map<String, String> standIns) throws Exception {
        String text = Files.readString(Project.ROOT.resolve("docs/start-" + page + ".md"));
        for (Map.Entry<String, String> standIn : standIns.entrySet()) {
            text = text.replace(standIn.getKey(), standIn.getValue());
        }
        Files.createSymbolicLink(
                folder.resolve("limbic"), Path.of(Project.launcher().command().get(0)));
        List<MatchResult> blocks = BLOCK.matcher(text).results().toList();
        assertThat(blocks).hasSizeGreaterThan(4);
        String command = "";
        String printed = "";
        for (MatchResult block : blocks) {
            String code = block.group(3);
            if (block.group(2).equals("toml")) {
                Files.writeString(
                        folder.resolve(block.group(1)),
                        "\n" + code,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND);
            } else if (block.group(2).equals("text")) {
                expect(code, command, printed);
            } else if (code.startsWith("limbic run")) {
                firmware = new Child(shell("exec " + code));
                firmware.awaitLog("running");
            } else {
                command = code;
                printed = run(code);
            }
        }
    }

    /** The page has the reader stop the firmware before anything but {@code status}. */
    private String run(String command) throws Exception {
        if (!command.startsWith("limbic status")) {
            stop();
        }
        Result result = Result.ofProcess(shell(command));
        return (result.ok() + result.err()).replaceAll(" +", " ");
    }

    /** Each line must be printed, where … is anything. A status is asked for again until it shows them. */
    private void expect(String lines, String command, String first) throws Exception {
        List<Pattern> patterns = lines.lines()
                .map(line -> Stream.of(line.replaceAll(" +", " ").split("…"))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*")))
                .map(Pattern::compile)
                .toList();
        String printed = first;
        for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
                command.startsWith("limbic status") && System.nanoTime() < end && !showsAll(printed, patterns); ) {
            printed = run(command);
        }
        assertThat(showsAll(printed, patterns))
                .as("%s%nis not in%n%s", lines, printed)
                .isTrue();
    }

    private static boolean showsAll(String printed, List<Pattern> patterns) {
        return patterns.stream().allMatch(pattern -> pattern.matcher(printed).find());
    }

    private ProcessBuilder shell(String script) {
        ProcessBuilder builder = Project.launcher().command("sh", "-ec", script).directory(folder.toFile());
        builder.environment().put("PATH", folder + ":" + System.getenv("PATH"));
        builder.environment().put("XDG_RUNTIME_DIR", folder.toString());
        return builder;
    }
}
