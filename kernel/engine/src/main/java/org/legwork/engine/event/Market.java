package org.legwork.engine.event;

import org.jspecify.annotations.Nullable;
import org.legwork.api.Price;

/** An instrument's best prices. Only a strategy has a synthetic bid and offer. */
public record Market(
        String instrument,
        boolean isStrategy,
        @Nullable Price bid,
        @Nullable Price ask,
        long bidQuantity,
        long askQuantity,
        @Nullable Price syntheticBid,
        @Nullable Price syntheticOffer,
        @Nullable Price nationalBid,
        @Nullable Price nationalOffer) {}
