/**
 * The default forecaster; docs/auto.md explains the method. Internal.
 *
 * <p>Its constants were chosen once, on homes, grids, wind and solar together, and are the same for every signal.
 * Arrays that span the horizon are indexed by it alone, so that the loops over them vectorise.
 */
@NullMarked
package limbic.firmware.model.auto;

import org.jspecify.annotations.NullMarked;
