package limbic.hal.linux;

import java.nio.file.Files;
import java.nio.file.Path;
import limbic.hal.HardwareException;

/** Explains why a device file cannot be used, which the libraries' own errors do not. */
final class DeviceNodes {
    private DeviceNodes() {}

    static void require(String path, String remedyIfAbsent, String group) throws HardwareException {
        Path node = Path.of(path);
        if (!Files.exists(node)) {
            throw new HardwareException(path + " does not exist: " + remedyIfAbsent);
        }
        if (!Files.isReadable(node) || !Files.isWritable(node)) {
            throw new HardwareException("no permission for " + path + ": join its group with 'sudo adduser "
                    + System.getProperty("user.name") + " " + group + "', then log in again");
        }
    }
}
