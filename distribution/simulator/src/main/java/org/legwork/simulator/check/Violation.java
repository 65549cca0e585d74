package org.legwork.simulator.check;

/** An invariant was broken. */
public final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Invariant invariant;
    private final String complaint;

    Violation(Invariant invariant, String complaint, String text) {
        super(text, null, false, false);
        this.invariant = invariant;
        this.complaint = complaint;
    }

    /** Which one. */
    public Invariant invariant() {
        return invariant;
    }

    /** Whether the same check failed, whatever the orders and prices. */
    public boolean isLike(Violation other) {
        return complaint.equals(other.complaint);
    }
}
