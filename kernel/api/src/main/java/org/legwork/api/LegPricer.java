package org.legwork.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits a net price of option legs into whole-cent leg prices above zero. It is complete: where such prices exist it
 * finds them, preferring those near the NBBO midpoints. A stock leg is left out of the net.
 */
public interface LegPricer {
    /** Where a leg may trade. No national bid counts as 0.01, and no national offer as the bid plus 0.01. */
    enum Rule {
        /** At or between its NBBO, and never at the price of a resting Customer order. */
        NATIONAL,
        /**
         * Within this exchange's best bid and offer (the NBBO on a side where it has none), and at the price of a
         * resting Customer order only if another leg trades strictly inside its own market.
         */
        BOOK
    }

    /** The legs' net at the ends of their markets; not every price in it splits. Empty if a leg's market is crossed. */
    PriceRange range();

    /** One price for each of {@link Instrument#legs()}, adding up to {@code net}, or null if there are none. */
    @Nullable
    List<Price> split(Price net);
}
