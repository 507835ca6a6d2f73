/** Reads the one TOML file into specifications, and reports all of its errors at once. Internal. */
@NullMarked
package limbic.firmware.config;

import org.jspecify.annotations.NullMarked;
