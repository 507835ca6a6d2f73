/** Runs a whole configuration over recorded history, and tallies what it would have done. Internal. */
@NullMarked
package limbic.tools.backtest;

import org.jspecify.annotations.NullMarked;
