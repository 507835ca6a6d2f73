/** The papers' experiments, each under its own paper's protocol. Internal. */
@NullMarked
package limbic.tools.papers;

import org.jspecify.annotations.NullMarked;
