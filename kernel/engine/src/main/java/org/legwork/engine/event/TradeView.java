package org.legwork.engine.event;

import org.legwork.api.Series;
import org.legwork.api.Side;

/** A trade as it prints. */
public interface TradeView {
    /** Its number. */
    long id();

    /** The option. */
    Series series();

    /** Contracts. */
    int quantity();

    /** In ten-thousandths of a dollar. */
    long price();

    /** The buyer's or the seller's order. */
    OrderView order(Side side);

    /** A copy to keep, with all that a review needs. */
    TradeRecord toRecord();
}
