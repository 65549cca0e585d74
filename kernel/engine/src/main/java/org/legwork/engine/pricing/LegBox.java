package org.legwork.engine.pricing;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Price;

/**
 * Finds one price for each leg, within its market and clear of its Customers, that add up to a net.
 *
 * <p>A leg's price is counted in steps of a cent from the end of its market that makes the net lowest, so each step
 * adds the leg's weight to the net. That is a bounded knapsack. A guess near the midpoints nearly always solves it;
 * otherwise it is solved exactly in a widening window around the guess.
 *
 * <p>The window need not pass twice the largest weight, W. Walk from the guess, which misses by less than W, to any
 * solution, ordering the steps so that the miss stays within W either way. After 2W steps some miss has come twice, and
 * the steps between can be left out. Only a barred price inside a market breaks that argument; then the window grows
 * over the whole market, up to {@link #MOST_NETS}.
 */
final class LegBox {
    /** Twelve legs with ratios of 200 and markets $250 wide stay under this. */
    private static final long MOST_NETS = 1L << 26;

    private final List<LegMarket> legs;
    private final long[] origin;
    private final long[] width;
    private final long[] weight;
    private long lowestNet;
    private long totalWidth;
    private boolean empty;
    private boolean hasHoles;
    private @Nullable Remainders remainders;

    LegBox(List<LegMarket> legs) {
        this.legs = legs;
        origin = new long[legs.size()];
        width = new long[legs.size()];
        weight = new long[legs.size()];
        for (int i = 0; i < origin.length; i++) {
            LegMarket leg = legs.get(i);
            long low = leg.low();
            long high = leg.high();
            if (!leg.customers().isEmpty()) {
                while (leg.customers().contains(low)) {
                    low++;
                }
                while (leg.customers().contains(high)) {
                    high--;
                }
                hasHoles |= leg.hasCustomerInside();
            }
            origin[i] = leg.ratio() > 0 ? low : high;
            width[i] = high - low;
            weight[i] = Math.abs(leg.ratio());
            empty |= high < low;
            lowestNet += leg.ratio() * origin[i];
            totalWidth += weight[i] * width[i];
        }
    }

    @Nullable
    List<Price> solve(long net) {
        long target = net - lowestNet;
        if (empty || target < 0 || target > totalWidth) {
            return null;
        }
        long[] steps = new long[origin.length];
        boolean exact = guess(target, steps) == 0;
        if (!(exact && isClear(steps)) && !search(target, steps)) {
            return null;
        }
        Price[] prices = new Price[steps.length];
        Arrays.setAll(prices, i -> Price.ofCents(price(i, steps[i])));
        return List.of(prices);
    }

    /** Moves each leg from its preferred price by the same part of its room, and returns what is still missing. */
    private long guess(long target, long[] steps) {
        long missing = target;
        for (int i = 0; i < steps.length; i++) {
            steps[i] =
                    Math.max(0, Math.min(width[i], direction(i) * (legs.get(i).preferred() - origin[i])));
            missing -= weight[i] * steps[i];
        }
        int way = Long.signum(missing);
        long totalRoom = way > 0 ? totalWidth - target + missing : target - missing;
        long toMove = Math.abs(missing);
        for (int i = 0; way != 0 && i < steps.length; i++) {
            // In 1024ths, which cannot overflow; the next pass makes up the difference.
            long move = room(i, steps[i], way) * (toMove * 1024 / totalRoom) / 1024;
            steps[i] += way * move;
            missing -= way * move * weight[i];
        }
        for (long most = 1; missing != 0 && most > 0; most = most == 1 ? Long.MAX_VALUE : 0) {
            for (int i = 0; i < steps.length; i++) {
                long move = Math.min(most, Math.min(room(i, steps[i], way), Math.abs(missing) / weight[i]));
                steps[i] += way * move;
                missing -= way * move * weight[i];
            }
        }
        return missing;
    }

    private long room(int leg, long step, int way) {
        return way > 0 ? width[leg] - step : step;
    }

    private boolean search(long target, long[] steps) {
        if (remainders == null) {
            remainders = new Remainders(weight, width);
        }
        // The steps not taken are a sum of the same legs, counted from the other end.
        if (!remainders.mayMake(target) || !remainders.mayMake(totalWidth - target)) {
            return false;
        }
        long widest = Arrays.stream(width).max().orElse(0);
        long enough = hasHoles
                ? widest
                : Math.min(widest, 2 * Arrays.stream(weight).max().orElse(0));
        for (long radius = 1; ; radius = Math.min(enough, 4 * radius)) {
            if (searchWithin(radius, target, steps)) {
                return true;
            }
            if (radius >= enough) {
                return false;
            }
        }
    }

    /** Bit n of {@code reach[i]} says that the legs before i can add n to their lowest net in the window. */
    private boolean searchWithin(long radius, long target, long[] steps) {
        long[] from = new long[steps.length];
        long[] to = new long[steps.length];
        long rest = target;
        long nets = 0;
        for (int i = 0; i < steps.length; i++) {
            // No leg can go further than the whole target allows, from either end.
            from[i] = Math.max(Math.max(0, steps[i] - radius), width[i] - (totalWidth - target) / weight[i]);
            to[i] = Math.min(Math.min(width[i], steps[i] + radius), target / weight[i]);
            if (from[i] > to[i]) {
                return false;
            }
            rest -= weight[i] * from[i];
            nets += weight[i] * (to[i] - from[i]);
        }
        if (rest < 0 || rest > nets || (hasHoles && nets > MOST_NETS)) {
            return false;
        }
        BigInteger[] reach = new BigInteger[steps.length + 1];
        reach[0] = BigInteger.ONE;
        for (int i = 0; i < steps.length; i++) {
            reach[i + 1] = extend(reach[i], i, from[i], to[i]);
        }
        if (!reach[steps.length].testBit((int) rest)) {
            return false;
        }
        for (int i = steps.length - 1; i >= 0; i--) {
            for (long offset = 0; ; offset = offset > 0 ? -offset : 1 - offset) {
                long step = steps[i] + offset;
                long before = rest - weight[i] * (step - from[i]);
                if (step >= from[i]
                        && step <= to[i]
                        && before >= 0
                        && isClear(i, step)
                        && reach[i].testBit((int) before)) {
                    steps[i] = step;
                    rest = before;
                    break;
                }
            }
        }
        return true;
    }

    /** Adds one leg's steps to the nets reached, a run of clear prices at a time, by doubling. */
    private BigInteger extend(BigInteger reached, int leg, long from, long to) {
        BigInteger extended = BigInteger.ZERO;
        for (long start = from; start <= to; start++) {
            long length = 0;
            while (start + length <= to && isClear(leg, start + length)) {
                length++;
            }
            BigInteger run = length == 0 ? BigInteger.ZERO : reached;
            for (long covered = 1; covered < length; covered += Math.min(covered, length - covered)) {
                run = run.or(run.shiftLeft((int) (weight[leg] * Math.min(covered, length - covered))));
            }
            extended = extended.or(run.shiftLeft((int) (weight[leg] * (start - from))));
            start += length;
        }
        return extended;
    }

    private boolean isClear(long[] steps) {
        return !hasHoles || IntStream.range(0, steps.length).allMatch(i -> isClear(i, steps[i]));
    }

    private boolean isClear(int leg, long step) {
        return !hasHoles || !legs.get(leg).customers().contains(price(leg, step));
    }

    private long price(int leg, long step) {
        return origin[leg] + direction(leg) * step;
    }

    private int direction(int leg) {
        return Integer.signum(legs.get(leg).ratio());
    }
}
