package org.legwork.api;

/** A kind of order, chosen with {@code type=}. It is either crossed on entry or goes to the book. */
public interface OrderType extends Decider {
    /** Whether its orders bring their own contra side, and trade at once in full or are cancelled. Asked once. */
    boolean isCross();

    /** Whether an order in a strategy with a stock leg is of this type when it names none. Asked once. */
    default boolean isDefaultWithStock() {
        return false;
    }

    /** Whether an order, replace or response is well formed. The kernel's own checks have passed. A stop rejects it. */
    Verdict check(Order order, Context context);

    /**
     * Proposes the leg and stock prices for a match. Asked once for a cross, where {@link Proposal#none} cancels it.
     * On the book it is asked only for pairs with a stock leg, at each net price that the kernel tries.
     */
    Proposal price(Match match, Context context);
}
