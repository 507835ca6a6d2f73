/**
 * Online learners on flat float arrays. Public API; it needs nothing but {@code java.base}.
 *
 * <p>{@link limbic.firmware.learn.Learners} makes a {@link limbic.firmware.learn.Learner}, and a
 * {@link limbic.firmware.learn.Range} brings a signal to the scale that it works on.
 */
@NullMarked
package limbic.firmware.learn;

import org.jspecify.annotations.NullMarked;
