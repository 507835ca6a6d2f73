/**
 * Learns what is normal for each sensor and for their relations, and scores departures. docs/anomalies.md explains the
 * method. Internal.
 *
 * <p>A constant that is marked as tuned was chosen with the labels of the data sets on that page in view. The others
 * give their reason.
 */
@NullMarked
package limbic.firmware.anomaly;

import org.jspecify.annotations.NullMarked;
