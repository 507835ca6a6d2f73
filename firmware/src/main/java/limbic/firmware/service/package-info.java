/** The process's life: start-up, the log, checkpoints, systemd and the stop. Internal. */
@NullMarked
package limbic.firmware.service;

import org.jspecify.annotations.NullMarked;
