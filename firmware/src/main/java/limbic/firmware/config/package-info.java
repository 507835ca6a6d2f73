/** Reads a configuration into values that never change. It opens no device and holds no live state. Internal. */
@NullMarked
package limbic.firmware.config;

import org.jspecify.annotations.NullMarked;
