package org.legwork.engine;

import org.jspecify.annotations.Nullable;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Side;
import org.legwork.api.Stock;

/** The national market in a class's underlying. */
final class ListedStock implements Stock {
    /** As debits. */
    long bid = Debit.NONE;

    long offer = Debit.NONE;
    boolean restricted;

    @Nullable
    PriceRange bands;

    final Triggers triggers = new Triggers();

    /** A quote with one side missing counts as none. */
    boolean isQuoted() {
        return bid != Debit.NONE && offer != Debit.NONE;
    }

    long cost(Side side) {
        return isQuoted() ? -(side == Side.BUY ? offer : bid) : Debit.UNREACHABLE;
    }

    /** The cost, but no further than the band, where a control may hold a resting order's stock. */
    long costWithinBands(Side side) {
        long cost = cost(side);
        return bands == null
                ? cost
                : Math.min(cost, Debit.of(side, (side == Side.BUY ? bands.high() : bands.low()).units()));
    }

    @Override
    public @Nullable Price bid() {
        return Debit.priceOrNull(Side.BUY, bid);
    }

    @Override
    public @Nullable Price offer() {
        return Debit.priceOrNull(Side.SELL, offer);
    }

    @Override
    public boolean isShortSaleRestricted() {
        return restricted;
    }

    @Override
    public @Nullable PriceRange bands() {
        return bands;
    }
}
