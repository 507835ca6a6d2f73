package limbic.firmware.device;

import java.util.Optional;
import limbic.hal.SerialSettings;

/** A device that only listens to a serial port. */
interface SerialSpec extends DeviceSpec {
    SerialSettings serial();

    @Override
    default Optional<String> caution(HeaderPort header) {
        return header.caution(serial());
    }
}
