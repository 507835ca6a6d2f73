/**
 * Finds the table in a text file, however it was exported: its encoding, separator, header, dates and numbers.
 * Internal.
 */
@NullMarked
package limbic.tools.table;

import org.jspecify.annotations.NullMarked;
