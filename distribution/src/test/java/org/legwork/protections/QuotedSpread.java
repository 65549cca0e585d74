package org.legwork.protections;

import java.util.Optional;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Words;

/**
 * A spread on real quotes, written as a debit, with what the rules say that it is worth. It shares no code with the
 * bundles: its shape is known from how it was built.
 *
 * @param legs as a {@code strategy} line takes them
 * @param market its SNBBO
 * @param strikes the gap of a vertical, butterfly or box; otherwise the one strike
 */
record QuotedSpread(Shape shape, String legs, PriceRange market, Price strikes) {
    static final Price BUFFER = Price.parse("0.05");

    enum Shape {
        VERTICAL,
        CALENDAR,
        BUTTERFLY,
        BOX,
        BUY_WRITE,
        MARRIED_PUT
    }

    Price midpoint() {
        return Price.ofUnits(market.low().plus(market.high()).units() / 2).floor(Price.CENT);
    }

    /** The first control by name that must reject a purchase at {@code price}. */
    Optional<String> stoppedBy(Price price) {
        if ((shape == Shape.BUY_WRITE && exceeds(price, strikes))
                || (shape == Shape.MARRIED_PUT && exceeds(strikes, price))) {
            return Optional.of("buy-write-married-put");
        }
        if (exceeds(Price.ZERO, price)) {
            return Optional.of("debit-credit");
        }
        if (exceeds(price, market.high())) {
            return Optional.of("fat-finger");
        }
        boolean bounded = shape == Shape.VERTICAL || shape == Shape.BUTTERFLY || shape == Shape.BOX;
        return bounded && exceeds(price, strikes) ? Optional.of("max-value") : Optional.empty();
    }

    /** Whether even the nearer side of its market is beyond the bound that its midpoint breaks. */
    boolean isWhollyOutOfBounds() {
        Optional<String> control = stoppedBy(midpoint());
        return control.isPresent()
                && control.equals(stoppedBy(market.low()))
                && control.equals(stoppedBy(market.high()));
    }

    private static boolean exceeds(Price price, Price bound) {
        return price.isAbove(bound.plus(BUFFER));
    }

    @Override
    public String toString() {
        return Words.of(shape) + " " + legs + ", quoted " + market;
    }
}
