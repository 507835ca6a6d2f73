/** Dates, numbers and units as they are written in a cell. Internal. */
@NullMarked
package limbic.tools.table.cell;

import org.jspecify.annotations.NullMarked;
