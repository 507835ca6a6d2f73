/**
 * The default forecaster; docs/auto.md explains the method. Internal.
 *
 * <p>A constant that is marked as tuned was chosen once, on the series of that page and some others together. All are
 * the same for every signal. Arrays that span the horizon are indexed by it alone, so that the loops over them
 * vectorise.
 */
@NullMarked
package limbic.firmware.forecast.auto;

import org.jspecify.annotations.NullMarked;
