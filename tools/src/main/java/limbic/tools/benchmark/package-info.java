/** Measures the machine that it runs on. It touches no device, pin, file or socket. */
@NullMarked
package limbic.tools.benchmark;

import org.jspecify.annotations.NullMarked;
