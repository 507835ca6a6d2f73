package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The Debian package and the tarball, as {@code mvn package} left them, used outside the checkout. */
@DisabledIfSystemProperty(named = "limbic.skipPackages", matches = ".*")
@Tag("full")
class PackageTest {
    @TempDir
    static Path unpacked;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack() throws Exception {
        run("dpkg-deb", "--extract", built("limbic_*.deb"), unpacked).ok();
    }

    @Test
    void lintianFindsNothing() throws Exception {
        run("lintian", "--fail-on", "error,warning", built("limbic_*.deb")).ok();
    }

    @Test
    void systemdAcceptsTheUnit() throws Exception {
        Path unit = folder.resolve("limbic.service");
        Files.writeString(
                unit,
                Files.readString(unpacked.resolve("lib/systemd/system/limbic.service"))
                        .replace("/usr/", unpacked + "/usr/"));
        ProcessBuilder verify = command("systemd-analyze", "verify", "--recursive-errors=no", unit);
        verify.environment().put("MANPATH", unpacked + "/usr/share/man");

        assertThat(Result.ofProcess(verify)).isEqualTo(new Result(0, "", ""));
        // Exposure, from 0 to 100. A unit without hardening has 96.
        run("systemd-analyze", "security", "--offline=yes", "--threshold=25", unit)
                .ok();
    }

    @Test
    void thePackageRunsTheDemo() throws Exception {
        assertRunsTheDemo(unpacked.resolve("usr/bin/limbic"));
    }

    @Test
    void theTarballRunsTheDemoThroughALinkFromAFolderWithASpace() throws Exception {
        Path home = Files.createDirectory(folder.resolve("my programs"));
        run("tar", "--extract", "--strip-components=1", "--file", built("limbic-*.tar.gz"), "--directory", home)
                .ok();

        assertRunsTheDemo(Files.createSymbolicLink(folder.resolve("limbic"), home.resolve("bin/limbic")));
    }

    @Test
    void theManualPageAndTheCompletionKnowEveryCommand() throws Exception {
        List<String> commands = Result.of("--help")
                .ok()
                .lines()
                .filter(line -> line.matches("  [a-z].*"))
                .map(line -> line.strip().split(" ")[0])
                .toList();
        String page = run("man", "--local-file", unpacked.resolve("usr/share/man/man1/limbic.1.gz"))
                .ok();
        String offered = run(
                        "bash",
                        "-c",
                        ". \"$0\"; COMP_WORDS=(limbic ''); COMP_CWORD=1; _complete_limbic; echo \"${COMPREPLY[@]}\"",
                        unpacked.resolve("usr/share/bash-completion/completions/limbic"))
                .ok();

        assertThat(commands).contains("run", "demo");
        assertThat(commands).allSatisfy(name -> assertThat(page).containsPattern("(?m)^ +" + name + "\\b"));
        assertThat(offered.strip().split(" ")).containsAll(commands);
    }

    @Test
    void eachBoardHasItsOwnNativeLibraries() throws Exception {
        for (String name : List.of("gpiod", "pi4j-gpiod", "pi4j-linuxfs", "jSerialComm", "junixsocket")) {
            assertThat(elfMachine("arm64", name)).as(name).isEqualTo(183);
            assertThat(elfMachine("armhf", name)).as(name).isEqualTo(40);
        }
    }

    @Test
    void theFirmwareLoadsTheInstalledLibrariesAndUnpacksNone() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        try (Pty pty = new Pty(folder)) {
            Path config = Files.writeString(folder.resolve("limbic.toml"), """
                    board.socket = "control"
                    device.meter = { type = "lines", port = "%s" }
                    sensor.power = { device = "meter", field = "power" }
                    """.formatted(pty.near));
            ProcessBuilder builder = command(unpacked.resolve("usr/bin/limbic"), "run", config);
            builder.environment().put("NOTIFY_SOCKET", folder.resolve("notify").toString());
            builder.environment().put("STATE_DIRECTORY", folder.resolve("state").toString());
            builder.environment()
                    .put("LIMBIC_JAVA_OPTIONS", "-Djava.io.tmpdir=" + temporary + " -Duser.home=" + temporary);
            try (Child firmware = new Child(builder)) {
                firmware.awaitLog("cannot notify systemd");

                assertThat(Files.readString(
                                Path.of("/proc/" + firmware.process().pid() + "/maps")))
                        .containsPattern("/usr/lib/limbic/\\w+/libjSerialComm.so")
                        .containsPattern("/usr/lib/limbic/\\w+/libjunixsocket.so");
            }
        }
        try (Stream<Path> left = Files.walk(temporary)) {
            assertThat(left.filter(Files::isRegularFile)).isEmpty();
        }
    }

    @Test
    void theBillOfMaterialsNamesEveryJarByItsHash() throws Exception {
        List<String> shipped = new ArrayList<>();
        try (Stream<Path> jars = Files.list(unpacked.resolve("usr/share/limbic/lib"))) {
            for (Path jar : jars.toList()) {
                shipped.add(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar))));
            }
        }
        assertThat(libraries())
                .flatMap(library -> (List<?>) library.get("hashes"))
                .filteredOn("alg", "SHA-256")
                .extracting("content")
                .containsExactlyInAnyOrderElementsOf(shipped);
    }

    @Test
    void theCopyrightFileGivesEachLibraryALicenceThatItDeclares() throws Exception {
        List<String> paragraphs = List.of(Files.readString(unpacked.resolve("usr/share/doc/limbic/copyright"))
                .split("\n\n"));
        assertThat(libraries())
                .filteredOn(library -> !library.get("group").equals("limbic"))
                .isNotEmpty()
                .allSatisfy(library -> {
                    String jar = library.get("name") + "-" + library.get("version");
                    // As in Debian's format, the last paragraph that matches applies.
                    String paragraph = paragraphs.stream()
                            .filter(text -> Pattern.compile("lib/(\\S+)\\*")
                                    .matcher(text)
                                    .results()
                                    .anyMatch(glob -> jar.startsWith(glob.group(1))))
                            .reduce("", (earlier, later) -> later);
                    assertThat(Pattern.compile("id=([^,}]+)")
                                    .matcher(library.get("licenses").toString())
                                    .results())
                            .as("the licences of " + jar)
                            .anyMatch(id -> paragraph.contains(" " + id.group(1)));
                });
    }

    private static List<Map<?, ?>> libraries() throws IOException {
        List<?> components = (List<?>)
                Result.at(Files.readString(unpacked.resolve("usr/share/doc/limbic/bom.cdx.json")), "components");
        return components.stream().<Map<?, ?>>map(Map.class::cast).toList();
    }

    private void assertRunsTheDemo(Path launcher) throws Exception {
        assertThat(run(launcher, "demo").ok()).contains("fridge is raised");
    }

    private static int elfMachine(String architecture, String library) throws IOException {
        Path file = unpacked.resolve("usr/lib/limbic/" + architecture + "/lib" + library + ".so");
        return Byte.toUnsignedInt(Files.readAllBytes(file)[18]);
    }

    private static Path built(String glob) throws IOException {
        try (DirectoryStream<Path> found = Files.newDirectoryStream(Project.ROOT.resolve("tools/target"), glob)) {
            for (Path file : found) {
                return file;
            }
        }
        throw new AssertionError("no tools/target/" + glob + ": run mvn package");
    }

    private static Result run(Object... words) throws Exception {
        return Result.ofProcess(command(words));
    }

    private static ProcessBuilder command(Object... words) {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(words).map(String::valueOf).toList()).directory(unpacked.toFile());
        builder.environment().remove("LIMBIC_JAR");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    @Test
    void theFirmwareStartsFromTheArchiveOfClassesAndInSilenceWithoutOneThatFits() throws Exception {
        Path home = Files.createDirectory(folder.resolve("home"));
        run("tar", "--extract", "--strip-components=1", "--file", built("limbic-*.tar.gz"), "--directory", home)
                .ok();
        run(home.resolve("bin/share-classes")).ok();
        Path config = Files.writeString(
                folder.resolve("c.toml"), Result.of("init", "simulated").ok());
        ProcessBuilder start = command(home.resolve("bin/limbic"), "run", config, "--for", "100ms");
        start.environment()
                .putAll(Map.of("LIMBIC_JAVA_OPTIONS", "-Xlog:class+load", "RUNTIME_DIRECTORY", folder.toString()));
        assertThat(Result.ofProcess(start).ok()).contains("loop.Firmware source: shared objects file");

        Files.setLastModifiedTime(home.resolve("limbic.jar"), FileTime.fromMillis(0));
        assertThat(Result.ofProcess(start).ok())
                .contains("loop.Firmware source: file:")
                .doesNotContain("[warning]");
    }
}
