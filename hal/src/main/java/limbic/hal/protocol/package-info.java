/** Decoders for what sensors send over serial lines. They have fixed buffers and recover after garbage. Internal. */
@NullMarked
package limbic.hal.protocol;

import org.jspecify.annotations.NullMarked;
