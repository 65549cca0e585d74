package org.legwork.engine.pricing;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.legwork.api.Price;

/** Looks outward from a target for the first price that will do. */
public final class NearestPrice {
    private static final long CENT = Price.UNITS_PER_CENT;

    private NearestPrice() {}

    /**
     * The valid price from {@code low} to {@code high} that is nearest the target, and the lower of two as near.
     *
     * @param doubledTarget twice the target, which may be a midpoint
     * @param oddPrices prices to try besides whole cents
     */
    public static OptionalLong find(long low, long high, long doubledTarget, LongPredicate valid, long... oddPrices) {
        Comparator<Long> nearer = Comparator.<Long>comparingLong(price -> Math.abs(2 * price - doubledTarget))
                .thenComparing(Comparator.naturalOrder());
        NavigableSet<Long> next = new TreeSet<>(nearer);
        long start = Math.max(low, Math.min(high, Math.floorDiv(doubledTarget, 2)));
        long centBelow = start - Math.floorMod(start, CENT);
        LongConsumer consider = price -> {
            if (price >= low && price <= high) {
                next.add(price);
            }
        };
        consider.accept(centBelow);
        consider.accept(centBelow + CENT);
        for (long price : oddPrices) {
            if (price % CENT != 0) {
                consider.accept(price);
            }
        }
        while (!next.isEmpty()) {
            long price = requireNonNull(next.pollFirst());
            if (valid.test(price)) {
                return OptionalLong.of(price);
            }
            if (price % CENT == 0) {
                consider.accept(price > centBelow ? price + CENT : price - CENT);
            }
        }
        return OptionalLong.empty();
    }
}
