/** Reading Modbus units: framing on a serial line, planning the requests, and the maps of known meters. Internal. */
@NullMarked
package limbic.hal.modbus;

import org.jspecify.annotations.NullMarked;
