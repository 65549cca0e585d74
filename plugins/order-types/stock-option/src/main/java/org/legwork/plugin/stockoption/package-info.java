/** Complex orders with a stock leg. */
@NullMarked
package org.legwork.plugin.stockoption;

import org.jspecify.annotations.NullMarked;
