package org.legwork.api;

import org.jspecify.annotations.Nullable;

/** The national market in a class's underlying. */
public interface Stock {
    /** The national best bid, or null if there is none. */
    @Nullable
    Price bid();

    /** The national best offer, or null if there is none. */
    @Nullable
    Price offer();

    /** Whether the short sale price test is in force. */
    boolean isShortSaleRestricted();

    /** The limit up-limit down bands, or null if none are known. */
    @Nullable
    PriceRange bands();
}
