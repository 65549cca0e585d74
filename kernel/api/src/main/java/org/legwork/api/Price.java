package org.legwork.api;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An exact amount of dollars, in steps of $0.0001. It may be zero, or negative for a credit.
 *
 * <p>Whole-cent prices within about $10,000 of zero are shared, so arithmetic on them allocates nothing once warm.
 */
public final class Price implements Comparable<Price> {
    /** How many {@link #units()} make a cent. */
    public static final long UNITS_PER_CENT = 100;

    private static final int DECIMALS = 4;
    private static final int SHARED_CENTS = 1 << 20;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d{1,12}(\\.\\d{0,20})?|\\.\\d{1,20})");
    // Filled without a lock: a race makes two equal, immutable prices, and either will do.
    private static final @Nullable Price[] SHARED = new Price[2 * SHARED_CENTS];

    /** No dollars. */
    public static final Price ZERO = ofUnits(0);

    /** $0.01. */
    public static final Price CENT = ofCents(1);

    private final long units;

    private Price(long units) {
        this.units = units;
    }

    /** The price of so many ten-thousandths of a dollar. */
    public static Price ofUnits(long units) {
        long cents = units / UNITS_PER_CENT;
        if (cents * UNITS_PER_CENT != units || cents < -SHARED_CENTS || cents >= SHARED_CENTS) {
            return new Price(units);
        }
        int slot = (int) cents + SHARED_CENTS;
        Price shared = SHARED[slot];
        if (shared == null) {
            shared = new Price(units);
            SHARED[slot] = shared;
        }
        return shared;
    }

    /** The price of so many cents. */
    public static Price ofCents(long cents) {
        return ofUnits(Math.multiplyExact(cents, UNITS_PER_CENT));
    }

    /**
     * Reads dollars, such as {@code 1.05} or {@code -0.2525}. It never rounds.
     *
     * @throws IllegalArgumentException if the text is no decimal, or is finer than $0.0001
     */
    public static Price parse(String dollars) {
        if (!DECIMAL.matcher(dollars).matches()) {
            throw new IllegalArgumentException("expected a price such as 1.05");
        }
        BigDecimal units = new BigDecimal(dollars).movePointRight(DECIMALS);
        if (units.stripTrailingZeros().scale() > 0) {
            throw new IllegalArgumentException("expected a price of at most four decimals");
        }
        return ofUnits(units.longValueExact());
    }

    /** This price in ten-thousandths of a dollar. */
    public long units() {
        return units;
    }

    /** The sum. Like all arithmetic here, it throws rather than overflow. */
    public Price plus(Price other) {
        return ofUnits(Math.addExact(units, other.units));
    }

    /** The difference. */
    public Price minus(Price other) {
        return ofUnits(Math.subtractExact(units, other.units));
    }

    /** This price for each of {@code count} contracts, shares or units. */
    public Price times(long count) {
        return ofUnits(Math.multiplyExact(units, count));
    }

    /** The same amount, a debit for a credit. */
    public Price negate() {
        return times(-1);
    }

    /** The amount without its sign. */
    public Price abs() {
        return units < 0 ? negate() : this;
    }

    /** The greatest multiple of {@code step} that is not above this price. */
    public Price floor(Price step) {
        return ofUnits(units - Math.floorMod(units, step.units));
    }

    /** The least multiple of {@code step} that is not below this price. */
    public Price ceiling(Price step) {
        return ofUnits(units + Math.floorMod(-units, step.units));
    }

    /** The lower of the two. */
    public Price min(Price other) {
        return isAbove(other) ? other : this;
    }

    /** The higher of the two. */
    public Price max(Price other) {
        return isBelow(other) ? other : this;
    }

    /** Whether this price is strictly higher. */
    public boolean isAbove(Price other) {
        return units > other.units;
    }

    /** Whether this price is strictly lower. */
    public boolean isBelow(Price other) {
        return units < other.units;
    }

    /** Whether this price has no fraction of a cent. */
    public boolean isWholeCents() {
        return units % UNITS_PER_CENT == 0;
    }

    @Override
    public int compareTo(Price other) {
        return Long.compare(units, other.units);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Price price && units == price.units;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(units);
    }

    /** Dollars with two decimals, or four when they are needed. */
    @Override
    public String toString() {
        BigDecimal dollars =
                isWholeCents() ? BigDecimal.valueOf(units / UNITS_PER_CENT, 2) : BigDecimal.valueOf(units, DECIMALS);
        return dollars.toPlainString();
    }
}
