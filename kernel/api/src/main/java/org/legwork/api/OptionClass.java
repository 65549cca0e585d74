package org.legwork.api;

/** All the options on one underlying. */
public interface OptionClass {
    /** The underlying's symbol. */
    String name();

    /** Whether the underlying is an index, which has no stock to trade. */
    boolean isIndex();

    /** The underlying's market. */
    Stock stock();

    /** The most, in dollars, by which rounding a stock price may change the value of a trade with no Customer in it. */
    Price allowance();
}
