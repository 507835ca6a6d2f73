/** What outlasts a restart, and its files. Internal. */
@NullMarked
package limbic.firmware.state;

import org.jspecify.annotations.NullMarked;
