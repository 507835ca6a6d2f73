/** Readings from a broker, and entities for Home Assistant. Internal. */
@NullMarked
package limbic.firmware.mqtt;

import org.jspecify.annotations.NullMarked;
