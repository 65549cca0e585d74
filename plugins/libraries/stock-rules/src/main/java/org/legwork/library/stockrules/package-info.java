/** What orders with a stock leg share. */
@NullMarked
package org.legwork.library.stockrules;

import org.jspecify.annotations.NullMarked;
