/** The solvers and triangles that all models share. Internal. */
@NullMarked
package limbic.firmware.learn.linear;

import org.jspecify.annotations.NullMarked;
