/** Finds the table among a file's rows, and the series in it, however it is laid out. Internal. */
@NullMarked
package limbic.tools.table;

import org.jspecify.annotations.NullMarked;
