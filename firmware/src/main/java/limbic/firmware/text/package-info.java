/** Reading and writing what people type and read. It allocates, so the loop never calls it. Internal. */
@NullMarked
package limbic.firmware.text;

import org.jspecify.annotations.NullMarked;
