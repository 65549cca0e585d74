package org.legwork.engine;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** An order in one series. These are pooled: once finished, the object becomes another order. */
final class SimpleOrder extends LiveOrder {
    static final String TYPE = "simple";

    ListedSeries series;
    Ladder.@Nullable Page page;

    /** In the queue at its price. */
    @Nullable
    SimpleOrder ahead;

    @Nullable
    SimpleOrder behind;

    /** The quote that it is a side of, or null. */
    Quotes.@Nullable Slot quote;

    SimpleOrder(ListedSeries series) {
        this.series = series;
    }

    @Override
    Tradable tradable() {
        return series;
    }

    @Override
    public String type() {
        return requireNonNullElse(terms.type, TYPE);
    }
}
