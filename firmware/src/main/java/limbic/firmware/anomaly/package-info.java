/**
 * Learns what is normal for each sensor, and scores departures from it. docs/alarms.md explains the method. Internal.
 */
@NullMarked
package limbic.firmware.anomaly;

import org.jspecify.annotations.NullMarked;
