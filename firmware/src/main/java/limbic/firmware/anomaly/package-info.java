/**
 * Learns what is normal for each sensor, and scores departures from it. docs/alarms.md explains the method. Internal.
 *
 * <p>A constant that is marked as tuned was chosen with the labels of SKAB and NAB in view. The others give their
 * reason.
 */
@NullMarked
package limbic.firmware.anomaly;

import org.jspecify.annotations.NullMarked;
