package limbic.tools.probe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.text.Words;
import limbic.hal.HardwareException;
import limbic.hal.I2cDevice;
import limbic.hal.linux.GpioChips;
import limbic.hal.linux.LinuxBoard;
import limbic.tools.show.TextTable;

/** The buses, chips, ports and kernel sensors of this machine. It only ever reads from a chip. */
public final class Inventory {
    private Inventory() {}

    public static TextTable take() throws IOException {
        TextTable table = new TextTable("Kind", "Found");
        List<Path> buses = find("/dev", 1, "i2c-\\d+");
        List<String> chips = buses.stream()
                .map(bus -> bus + ": " + chips(Integer.parseInt(bus.toString().replaceAll("\\D", ""))))
                .toList();
        add(table, "I2C", chips, "enable it with 'sudo raspi-config nonint do_i2c 0'");
        add(table, "SPI", find("/dev", 1, "spidev.*"), "enable it with 'sudo raspi-config nonint do_spi 0'");
        try {
            GpioChips.describeAll().forEach(chip -> table.add("GPIO", chip));
        } catch (HardwareException e) {
            table.add("GPIO", "none: " + e.getMessage());
        }
        add(
                table,
                "Serial",
                Stream.concat(
                                find("/dev/serial/by-id", 1, ".+").stream(),
                                find("/dev", 1, "tty(USB|ACM|AMA)\\d+|serial\\d").stream())
                        .toList(),
                "plug an adapter in");
        add(
                table,
                "1-Wire",
                find("/sys/bus/w1/devices", 1, "\\p{XDigit}{2}-.*").stream()
                        .map(Path::getFileName)
                        .toList(),
                "enable it with dtoverlay=w1-gpio");
        add(
                table,
                "Files",
                Stream.concat(
                                find("/sys/class/hwmon", 2, ".*_input").stream(),
                                find("/sys/bus/iio/devices", 2, "in_.*_(raw|input)").stream())
                        .toList(),
                "no IIO or hwmon driver is loaded");
        return table;
    }

    private static void add(TextTable table, String kind, List<?> found, String remedy) {
        (found.isEmpty() ? List.of("none: " + remedy) : found).forEach(one -> table.add(kind, one.toString()));
    }

    private static List<Path> find(String folder, int depth, String name) throws IOException {
        List<Path> found = new ArrayList<>();
        if (Files.isDirectory(Path.of(folder))) {
            try (Stream<Path> entries = Files.list(Path.of(folder))) {
                for (Path entry : entries.sorted().toList()) {
                    found.addAll(
                            depth > 1
                                    ? find(entry.toString(), depth - 1, name)
                                    : String.valueOf(entry.getFileName()).matches(name) ? List.of(entry) : List.of());
                }
            }
        }
        return found;
    }

    /** Only the addresses of the converters that Limbic drives are tried: reading upsets some other chips. */
    private static String chips(int bus) {
        List<String> found = new ArrayList<>();
        for (int address = 0x48; address <= 0x4B; address++) {
            try (I2cDevice chip = new LinuxBoard().openI2c(bus, address)) {
                if (chip.read(new byte[1], 1)) {
                    found.add(String.format("a chip at 0x%02x", address));
                }
            } catch (HardwareException e) {
                found.add(String.valueOf(e.getMessage()));
            }
        }
        return found.isEmpty()
                ? "no chip from 0x48 to 0x4b"
                : Words.list(found.stream().distinct().toList());
    }
}
