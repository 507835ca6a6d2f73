package limbic.hal.linux;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Most kernels stop driving a line when its process lets go. So while the service is stopped, its script hold-pins has
 * the kernel's sysfs interface keep the outputs at their safe levels, and lists them for the next start to take over.
 */
final class HeldPins {
    private static final Path SYSFS = Path.of("/sys/class/gpio");

    /** A line of it is a pin's number in sysfs, and {@code high} or {@code low}. */
    private static final Path LIST = Path.of("/run/limbic-held-pins");

    private HeldPins() {}

    /** Empty where the kernel has no such interface. */
    static OptionalInt number(GpioChips.Chip chip, int pin) {
        try (DirectoryStream<Path> chips = Files.newDirectoryStream(SYSFS, "gpiochip*")) {
            for (Path folder : chips) {
                // Its parent is the character device itself, or the device that has it.
                Path parent = folder.resolve("device").toRealPath();
                boolean same = (parent.endsWith(chip.name()) || Files.exists(parent.resolve(chip.name())))
                        && Files.readString(folder.resolve("label")).strip().equals(chip.label());
                if (same && pin < chip.lines()) {
                    return OptionalInt.of(Integer.parseInt(
                                    Files.readString(folder.resolve("base")).strip())
                            + pin);
                }
            }
        } catch (IOException absent) {
            return OptionalInt.empty();
        }
        return OptionalInt.empty();
    }

    /** The level at which it is held, if it is. */
    static Optional<Boolean> level(OptionalInt number) {
        if (number.isEmpty() || !Files.exists(SYSFS.resolve("gpio" + number.getAsInt()))) {
            return Optional.empty();
        }
        try {
            return Files.readAllLines(LIST).stream()
                    .filter(line -> line.startsWith(number.getAsInt() + " "))
                    .map(line -> line.endsWith("high"))
                    .findAny();
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    static void release(int number) throws IOException {
        Files.writeString(SYSFS.resolve("unexport"), Integer.toString(number), StandardOpenOption.WRITE);
    }
}
