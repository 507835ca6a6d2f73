/** The loop's state and events, in the JSON and the words that users see. Internal. */
@NullMarked
package limbic.firmware.status;

import org.jspecify.annotations.NullMarked;
