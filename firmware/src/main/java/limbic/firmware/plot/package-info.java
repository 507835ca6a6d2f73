/** What the reports and the live page share: plots, and the frame of a page. Internal. */
@NullMarked
package limbic.firmware.plot;

import org.jspecify.annotations.NullMarked;
