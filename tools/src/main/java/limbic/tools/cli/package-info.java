/** The {@code limbic} command: one class for each subcommand, which parses, calls and prints. Internal. */
@NullMarked
package limbic.tools.cli;

import org.jspecify.annotations.NullMarked;
