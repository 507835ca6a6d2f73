/** Reads the one TOML file into immutable specifications, and reports all of its errors at once. Internal. */
@NullMarked
package limbic.firmware.config;

import org.jspecify.annotations.NullMarked;
