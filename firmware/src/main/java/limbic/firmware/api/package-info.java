/** What the world may see and do: snapshots, events and commands. Internal. */
@NullMarked
package limbic.firmware.api;

import org.jspecify.annotations.NullMarked;
