/** Results for the terminal and for spreadsheets. Internal. */
@NullMarked
package limbic.tools.show;

import org.jspecify.annotations.NullMarked;
