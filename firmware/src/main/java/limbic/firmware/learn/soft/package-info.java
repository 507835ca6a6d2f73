/**
 * A soft sensor, which learns to estimate some signals from others. Public API; it needs nothing but {@code java.base}.
 */
@NullMarked
package limbic.firmware.learn.soft;

import org.jspecify.annotations.NullMarked;
