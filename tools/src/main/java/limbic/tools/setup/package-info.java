/** Writes a configuration from what a Home Assistant and its Supervisor know. Internal. */
@NullMarked
package limbic.tools.setup;

import org.jspecify.annotations.NullMarked;
