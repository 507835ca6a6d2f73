/** A file's readings in time order, kept on disk so that years of them fit a small heap. Internal. */
@NullMarked
package limbic.tools.series;

import org.jspecify.annotations.NullMarked;
