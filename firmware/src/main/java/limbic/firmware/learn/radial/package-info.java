/** The Gaussian units that AMHNFS, Wang-Mendel and the soft sensor share. Internal. */
@NullMarked
package limbic.firmware.learn.radial;

import org.jspecify.annotations.NullMarked;
