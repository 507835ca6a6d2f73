/** Batch training, which is too heavy for the loop. It is seeded, so it always repeats. Internal. */
@NullMarked
package limbic.tools.fit;

import org.jspecify.annotations.NullMarked;
