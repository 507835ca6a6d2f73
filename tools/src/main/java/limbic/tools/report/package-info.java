/** Results as pictures: HTML pages that need nothing but themselves, and replay's sparklines. Internal. */
@NullMarked
package limbic.tools.report;

import org.jspecify.annotations.NullMarked;
