/** A running forecast: it gathers samples into steps, feeds a model, and keeps its score. Internal. */
@NullMarked
package limbic.firmware.forecast;

import org.jspecify.annotations.NullMarked;
