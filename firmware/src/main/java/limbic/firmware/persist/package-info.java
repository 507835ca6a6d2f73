/** What a part must say of itself to outlast a restart. Internal. */
@NullMarked
package limbic.firmware.persist;

import org.jspecify.annotations.NullMarked;
