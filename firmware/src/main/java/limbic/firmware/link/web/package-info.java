/** The live page, and the status and metrics beside it. Internal. */
@NullMarked
package limbic.firmware.link.web;

import org.jspecify.annotations.NullMarked;
