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
import java.util.regex.Pattern;
import limbic.firmware.config.Config;
import limbic.firmware.text.InputException;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import org.tinylog.Logger;

/**
 * The level that each output pin must be left at. The service notes them in its runtime folder, because by the time
 * that it is killed, its configuration may have been edited or broken.
 */
record SafeLevels(Map<Integer, Boolean> highByPin) {
    private static final Pattern NOTED = Pattern.compile("(?m)^(\\d{1,4}) (high|low)$");

    static SafeLevels of(Config config) {
        Map<Integer, Boolean> levels = new LinkedHashMap<>();
        if (!config.board().simulated()) {
            config.outputs().forEach(output -> levels.put(output.pin(), output.safeLevel()));
        }
        return new SafeLevels(levels);
    }

    /** Those that the service noted, or else those of the file. */
    static SafeLevels notedOr(Path configFile) throws IOException {
        Optional<Path> note = note().filter(Files::exists);
        if (note.isEmpty()) {
            return of(Configs.read(configFile));
        }
        Map<Integer, Boolean> levels = new LinkedHashMap<>();
        NOTED.matcher(Files.readString(note.get()))
                .results()
                .forEach(line ->
                        levels.put(Integer.valueOf(line.group(1)), line.group(2).equals("high")));
        return new SafeLevels(levels);
    }

    private static Optional<Path> note() {
        return Optional.ofNullable(System.getenv("RUNTIME_DIRECTORY")).map(folder -> Path.of(folder, "safe-levels"));
    }

    /** Outside the service it does nothing. A failure must not keep the alarms from starting. */
    void noteForLater() {
        note().ifPresent(note -> {
            StringBuilder lines = new StringBuilder();
            highByPin.forEach((pin, high) -> lines.append(pin).append(high ? " high\n" : " low\n"));
            try {
                Path whole = Files.writeString(note.resolveSibling("safe-levels.new"), lines);
                Files.move(whole, note, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                Logger.warn("{}", InputException.of("write", note, e).getMessage());
            }
        });
    }

    /** Tries every pin, and names each that failed. */
    void setOn(Board board) throws HardwareException {
        List<String> failures = new ArrayList<>();
        highByPin.forEach((pin, high) -> {
            try {
                board.openOutput(pin, high).close();
            } catch (HardwareException e) {
                failures.add("the output on GPIO " + pin + ": " + e.getMessage());
            }
        });
        if (!failures.isEmpty()) {
            throw new HardwareException(String.join("\n", failures));
        }
    }
}
