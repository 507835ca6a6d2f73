/** Forecasters: what turns a series of steps into the values expected next. Internal. */
@NullMarked
package limbic.firmware.forecast.model;

import org.jspecify.annotations.NullMarked;
