package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import limbic.firmware.config.Config;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.text.InputException;
import limbic.hal.HardwareException;
import limbic.hal.linux.LinuxBoard;
import org.tinylog.Logger;

/**
 * The level that each output pin must be left at. The service notes them in its runtime folder, because by the time
 * that it is killed, its configuration may have been edited or broken. A line there is a pin, its level, and the number
 * by which the script hold-pins can reach it.
 */
record SafeLevels(String chip, Map<Integer, Boolean> highByPin) {
    private static final Pattern NOTED = Pattern.compile("(?m)^(\\d{1,4}) (high|low)\\b");
    private static final String CHIP = "chip ";

    static SafeLevels of(Config config) {
        Map<Integer, Boolean> levels = new LinkedHashMap<>();
        if (!config.board().simulated()) {
            config.outputs().stream()
                    .filter(OutputSpec::isAPin)
                    .forEach(output -> levels.put(output.pin(), output.safeLevel()));
        }
        return new SafeLevels(config.board().gpioChip(), levels);
    }

    /** Those that the service noted, or else those of the file. */
    static SafeLevels notedOr(Path configFile) throws IOException {
        Optional<Path> note = note().filter(Files::exists);
        if (note.isEmpty()) {
            return of(Configs.read(configFile));
        }
        String text = Files.readString(note.get());
        Map<Integer, Boolean> levels = new LinkedHashMap<>();
        NOTED.matcher(text)
                .results()
                .forEach(line ->
                        levels.put(Integer.valueOf(line.group(1)), line.group(2).equals("high")));
        return new SafeLevels(
                text.startsWith(CHIP) ? text.lines().findFirst().orElseThrow().substring(CHIP.length()) : "", levels);
    }

    private static Optional<Path> note() {
        return Optional.ofNullable(System.getenv("RUNTIME_DIRECTORY")).map(folder -> Path.of(folder, "safe-levels"));
    }

    /** Outside the service it does nothing. A failure must not keep the alarms from starting. */
    void noteForLater(LinuxBoard board) {
        note().ifPresent(note -> {
            StringBuilder lines = new StringBuilder(chip.isEmpty() ? "" : CHIP + chip + "\n");
            highByPin.forEach(
                    (pin, high) -> lines.append(pin + (high ? " high" : " low") + sysfsNumber(board, pin) + "\n"));
            try {
                Path whole = Files.writeString(note.resolveSibling("safe-levels.new"), lines);
                Files.move(whole, note, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                Logger.warn("{}", InputException.of("write", note, e).getMessage());
            }
        });
    }

    private static String sysfsNumber(LinuxBoard board, int pin) {
        try {
            OptionalInt number = board.sysfsNumber(pin);
            return number.isPresent() ? " " + number.getAsInt() : "";
        } catch (HardwareException reportedWhenItIsClaimed) {
            return "";
        }
    }

    /** Tries every pin, and names each that failed. */
    void set() throws HardwareException {
        LinuxBoard board = new LinuxBoard(chip);
        List<String> failures = new ArrayList<>();
        highByPin.forEach((pin, high) -> {
            try {
                if (!board.isHeld(pin, high)) {
                    board.openOutput(pin, high).close();
                }
            } catch (HardwareException e) {
                failures.add("the output on GPIO " + pin + ": " + e.getMessage());
            }
        });
        if (!failures.isEmpty()) {
            throw new HardwareException(String.join("\n", failures));
        }
    }
}
