package org.legwork.engine.pricing;

import java.util.Arrays;

/**
 * Rules out sums that legs cannot make, in a time that does not grow with their markets. For each remainder modulo the
 * weight of the widest leg it keeps the least sum that leaves it. In wide markets that is nearly the whole answer.
 */
final class Remainders {
    private static final long NEVER = Long.MAX_VALUE / 2;

    private long[] least;

    /** For legs that each add their weight up to {@code width} times. */
    Remainders(long[] weight, long[] width) {
        int widest = 0;
        for (int i = 1; i < width.length; i++) {
            widest = width[i] > width[widest] ? i : widest;
        }
        least = new long[(int) weight[widest]];
        Arrays.fill(least, 1, least.length, NEVER);
        for (int i = 0; i < width.length; i++) {
            // Lots of 1, 2, 4, ... steps make up any count, and more steps than remainders only repeat one.
            long steps = Math.min(width[i], least.length - 1L);
            for (long lot = 1; steps > 0; steps -= lot, lot *= 2) {
                offer(weight[i] * Math.min(lot, steps));
            }
        }
    }

    /** False only if no steps add up to {@code sum}. */
    boolean mayMake(long sum) {
        return least[(int) (sum % least.length)] <= sum;
    }

    private void offer(long lot) {
        long[] without = least;
        least = new long[without.length];
        Arrays.setAll(least, r -> Math.min(without[r], without[Math.floorMod(r - lot, without.length)] + lot));
    }
}
