package org.legwork.api;

import java.util.List;

/** Orders that would trade with each other at one net price. */
public interface Match {
    /** The incoming or originating order. Prices are in its legs as written. */
    Order order();

    /** The other side: a cross's contra orders, or one resting order or response. */
    List<Order> contras();

    /** Contracts, or units of a strategy. */
    int quantity();

    /** The price of one unit. */
    Price net();

    /** The most, in dollars, by which rounding the stock price may change the trade's value: none with a Customer. */
    Price allowance();

    /** What the class's controls allow of the stock price, for all the parties, in the order of the controls' names. */
    List<StockLimit> stockLimits();

    /** One control's bound on a stock price. */
    interface StockLimit {
        /** The control's name. */
        String feature();

        /** The prices that it allows. */
        PriceRange range();
    }
}
