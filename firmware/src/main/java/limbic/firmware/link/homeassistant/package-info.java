/** Reads a Home Assistant's entities, weather and statistics over its WebSocket API. Internal. */
@NullMarked
package limbic.firmware.link.homeassistant;

import org.jspecify.annotations.NullMarked;
