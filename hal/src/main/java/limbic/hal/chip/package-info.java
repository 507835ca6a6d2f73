/** Drivers for chips on I2C, SPI and GPIO, written against the ports. Internal. */
@NullMarked
package limbic.hal.chip;

import org.jspecify.annotations.NullMarked;
