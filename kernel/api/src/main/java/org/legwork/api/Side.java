package org.legwork.api;

/** Buying or selling. Its methods let a rule be written once, for a buy, and hold for a sell. */
public enum Side {
    /** Pays the price. */
    BUY,
    /** Receives the price. */
    SELL;

    /** The other side. */
    public Side opposite() {
        return this == BUY ? SELL : BUY;
    }

    /** +1 for a buy and -1 for a sell: what turns legs and prices as written into those of a purchase. */
    public int sign() {
        return this == BUY ? 1 : -1;
    }

    /** How much more {@code price} gives away than {@code reference}: above it for a buy, below it for a sell. */
    public Price beyond(Price price, Price reference) {
        return this == BUY ? price.minus(reference) : reference.minus(price);
    }

    /** {@code price} made more aggressive by {@code amount}: raised for a buy, lowered for a sell. */
    public Price advance(Price price, Price amount) {
        return this == BUY ? price.plus(amount) : price.minus(amount);
    }
}
