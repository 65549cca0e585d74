package org.legwork.api;

/** The prices from {@code low} to {@code high}, both included. It is empty if {@code low} is the higher. */
public record PriceRange(Price low, Price high) {
    /** Every price that a stock can trade at. */
    public static final PriceRange ANY = new PriceRange(Price.ofUnits(1), Price.parse("9999999.9999"));

    /** Every stock price from {@code low} up. */
    public static PriceRange atLeast(Price low) {
        return new PriceRange(low, ANY.high);
    }

    /** Whether {@code price} is at or between the ends. */
    public boolean contains(Price price) {
        return !price.isBelow(low) && !price.isAbove(high);
    }

    /** Whether no price lies in it. */
    public boolean isEmpty() {
        return low.isAbove(high);
    }

    /** The prices that lie in both. */
    public PriceRange intersect(PriceRange other) {
        boolean covers = !other.low.isBelow(low) && !other.high.isAbove(high);
        return covers ? other : new PriceRange(low.max(other.low), high.min(other.high));
    }

    @Override
    public String toString() {
        return low + " to " + high;
    }
}
