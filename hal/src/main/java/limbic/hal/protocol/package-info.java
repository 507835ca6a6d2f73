/** Decoders for what sensors and the kernel send. They have fixed buffers and recover after garbage. Internal. */
@NullMarked
package limbic.hal.protocol;

import org.jspecify.annotations.NullMarked;
