package org.legwork.engine.pricing;

/** Whole-number arithmetic that Java 17 lacks. */
public final class Ratios {
    private Ratios() {}

    /** The greatest common divisor, whatever the signs. */
    public static long gcd(long a, long b) {
        return b == 0 ? Math.abs(a) : gcd(b, a % b);
    }

    /** The quotient, rounded up. */
    public static long ceilDiv(long dividend, long divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }
}
