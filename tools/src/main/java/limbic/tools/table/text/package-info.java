/** Turns a file into rows of cells, however it was packed, encoded and separated. Internal. */
@NullMarked
package limbic.tools.table.text;

import org.jspecify.annotations.NullMarked;
