package limbic.hal.linux;

import com.pi4j.library.gpiod.internal.GpioChip;
import com.pi4j.library.gpiod.internal.GpioD;
import com.pi4j.library.gpiod.internal.GpioDContext;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import limbic.hal.HardwareException;

/**
 * Finds a GPIO chip by its character device. Pi4J's own search refuses every board whose name it does not know, and
 * offers no way round, so its hidden members are used once, at start-up.
 */
public final class GpioChips {
    /** Every Pi's kernel begins the label of the header's chip with this. */
    private static final String PI_HEADER = "pinctrl-";

    /** The name is that of the device, such as gpiochip0. */
    record Chip(String name, String label, int lines) {
        @Override
        public String toString() {
            return name + " (" + label + ", " + lines + " lines)";
        }
    }

    /** The chip to use, and Pi4J's hold on it. */
    record Opened(Chip chip, GpioDContext context) {}

    private GpioChips() {}

    /** Each chip that this user may open, in words. */
    public static List<String> describeAll() throws HardwareException {
        return openAll().keySet().stream().map(Chip::toString).toList();
    }

    /** {@code wanted} is a chip's label, name or path. If it is empty, that is a Pi's header, or the only chip. */
    static Opened open(String wanted) throws HardwareException {
        Map<Chip, GpioDContext> all = openAll();
        Chip chip = choose(List.copyOf(all.keySet()), wanted);
        GpioDContext context = Objects.requireNonNull(all.remove(chip));
        all.values().forEach(GpioDContext::close);
        return new Opened(chip, context);
    }

    static Chip choose(List<Chip> chips, String wanted) throws HardwareException {
        List<Chip> found = chips.stream()
                .filter(chip -> wanted.isEmpty()
                        ? chips.size() == 1 || chip.label().startsWith(PI_HEADER)
                        : List.of(chip.label(), chip.name(), "/dev/" + chip.name())
                                .contains(wanted))
                .toList();
        if (found.size() != 1) {
            throw new HardwareException((wanted.isEmpty() || found.size() > 1
                            ? "there are several GPIO chips"
                            : "there is no GPIO chip '" + wanted + "'")
                    + ": set gpio_chip under [board] to one of "
                    + String.join(", ", chips.stream().map(Chip::toString).toList()));
        }
        return found.get(0);
    }

    private static Map<Chip, GpioDContext> openAll() throws HardwareException {
        List<Path> nodes = nodes();
        if (nodes.stream().noneMatch(Files::isWritable)) {
            DeviceNodes.require(
                    nodes.isEmpty() ? "/dev/gpiochip0" : nodes.get(0).toString(),
                    "pins need a board with GPIO",
                    "gpio");
        }
        Pi4jNatives.load();
        Map<Chip, GpioDContext> chips = new LinkedHashMap<>();
        for (Path node : nodes.stream().filter(Files::isWritable).toList()) {
            GpioDContext context = new GpioDContext();
            GpioChip chip = attach(context, node);
            chips.put(new Chip(chip.getName(), chip.getLabel(), chip.getNumLines()), context);
        }
        return chips;
    }

    /** A Pi 5 has a link from gpiochip4 to the header's chip, which must not count twice. */
    private static List<Path> nodes() throws HardwareException {
        try (Stream<Path> devices = Files.list(Path.of("/dev"))) {
            return devices.filter(node -> node.toString().matches("/dev/gpiochip\\d+") && !Files.isSymbolicLink(node))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new HardwareException("cannot list /dev: " + e.getMessage(), e);
        }
    }

    private static GpioChip attach(GpioDContext context, Path node) throws HardwareException {
        try {
            Method open = GpioD.class.getDeclaredMethod("chipOpen", String.class);
            Field held = GpioDContext.class.getDeclaredField("gpioChip");
            open.setAccessible(true);
            held.setAccessible(true);
            GpioChip chip = (GpioChip) open.invoke(null, node.toString());
            held.set(context, chip);
            return chip;
        } catch (ReflectiveOperationException e) {
            throw new HardwareException(
                    "cannot open " + node + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
    }
}
