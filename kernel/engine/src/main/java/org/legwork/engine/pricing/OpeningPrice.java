package org.legwork.engine.pricing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.legwork.api.Side;

/** The one price at which a book opens (rulebook O-2 and O-3). */
public final class OpeningPrice {
    /** Prices over which the same orders would trade. */
    private record Stretch(long low, long high, long volume, long imbalance) {}

    private static final Comparator<Stretch> BETTER_FIRST =
            Comparator.comparingLong((Stretch s) -> -s.volume).thenComparingLong(Stretch::imbalance);

    private final NavigableMap<Long, Long> buys = new TreeMap<>();
    private final NavigableMap<Long, Long> sells = new TreeMap<>();

    /** Adds an order. A market order has a limit beyond every price. */
    public void add(Side side, long limit, int quantity) {
        (side == Side.BUY ? buys : sells).merge(limit, (long) quantity, Long::sum);
    }

    /**
     * The valid price from {@code low} to {@code high} that trades the most; then leaves the smallest imbalance; then
     * is nearest the centre; then is the higher. Empty if none trades anything.
     */
    public OptionalLong find(long low, long high, long doubledCentre, LongPredicate valid) {
        Stretch winner = null;
        long best = 0;
        for (Stretch stretch :
                stretches(low, high).stream().sorted(BETTER_FIRST).toList()) {
            if (winner != null && BETTER_FIRST.compare(stretch, winner) > 0) {
                break;
            }
            // Searched upside down, because here a tie goes to the higher price.
            long[] limit =
                    stretch.low == stretch.high && isLimit(stretch.low) ? new long[] {-stretch.low} : new long[0];
            OptionalLong found =
                    NearestPrice.find(-stretch.high, -stretch.low, -doubledCentre, price -> valid.test(-price), limit);
            // Equal stretches come lowest first, so the later of two as near is the higher.
            if (found.isPresent()
                    && (winner == null
                            || Math.abs(2 * found.getAsLong() + doubledCentre) <= Math.abs(2 * best - doubledCentre))) {
                winner = stretch;
                best = -found.getAsLong();
            }
        }
        return winner == null ? OptionalLong.empty() : OptionalLong.of(best);
    }

    private boolean isLimit(long price) {
        return buys.containsKey(price) || sells.containsKey(price);
    }

    /** Each limit by itself, and the gaps between them, lowest first. */
    private List<Stretch> stretches(long low, long high) {
        List<Stretch> stretches = new ArrayList<>();
        long buying = sum(buys.tailMap(low, true));
        long selling = sum(sells.headMap(low, false));
        for (long from = low; from <= high; ) {
            long to = isLimit(from) ? from : Math.min(high, Math.min(before(buys, from), before(sells, from)));
            selling += sells.getOrDefault(from, 0L);
            if (buying > 0 && selling > 0) {
                stretches.add(new Stretch(from, to, Math.min(buying, selling), Math.abs(buying - selling)));
            }
            buying -= buys.getOrDefault(from, 0L);
            from = to + 1;
        }
        return stretches;
    }

    /** The last price short of the next limit above {@code price}. */
    private static long before(NavigableMap<Long, Long> limits, long price) {
        Long next = limits.higherKey(price);
        return next == null ? Long.MAX_VALUE : next - 1;
    }

    private static long sum(Map<Long, Long> quantities) {
        return quantities.values().stream().mapToLong(Long::longValue).sum();
    }
}
