/** The maximum value acceptable price range. */
@NullMarked
package org.legwork.plugin.maxvalue;

import org.jspecify.annotations.NullMarked;
