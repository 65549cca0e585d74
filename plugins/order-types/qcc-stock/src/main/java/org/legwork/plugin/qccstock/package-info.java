/** The qualified contingent cross with a stock leg. */
@NullMarked
package org.legwork.plugin.qccstock;

import org.jspecify.annotations.NullMarked;
