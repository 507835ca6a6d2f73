/** The files that users keep. Every version of each format stays readable; docs/formats.md describes them. Internal. */
@NullMarked
package limbic.firmware.store;

import org.jspecify.annotations.NullMarked;
