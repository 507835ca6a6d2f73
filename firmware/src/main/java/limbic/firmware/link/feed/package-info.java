/** Signals known ahead that are fetched from URLs. Internal. */
@NullMarked
package limbic.firmware.link.feed;

import org.jspecify.annotations.NullMarked;
