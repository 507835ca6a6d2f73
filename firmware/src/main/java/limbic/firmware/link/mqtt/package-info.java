/** Readings from a broker, and entities for Home Assistant. Internal. */
@NullMarked
package limbic.firmware.link.mqtt;

import org.jspecify.annotations.NullMarked;
