/** Nullification and adjustment of trades: obvious and catastrophic errors, busted stock, and agreements. */
@NullMarked
package org.legwork.plugin.obviouserror;

import org.jspecify.annotations.NullMarked;
