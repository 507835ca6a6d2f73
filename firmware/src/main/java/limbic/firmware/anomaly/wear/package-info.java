/**
 * Holds each sensor's days against a slow reference that wear cannot drag along. docs/wear.md explains the method.
 * Internal.
 */
@NullMarked
package limbic.firmware.anomaly.wear;

import org.jspecify.annotations.NullMarked;
