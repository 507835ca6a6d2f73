/** Typed values from a TOML file, with every error at its line and column. Internal. */
@NullMarked
package limbic.firmware.toml;

import org.jspecify.annotations.NullMarked;
