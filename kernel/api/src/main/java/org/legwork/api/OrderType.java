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

    /**
     * What every cross needs: a limit price, and contra orders that add up to its quantity. Begin {@link #check} with
     * it, since passing a cross that lacks them is a {@code plugin-fault}.
     */
    static Verdict checkCross(Order cross) {
        if (cross.limit() == null) {
            return Verdict.stop(Reason.of("price", "a cross needs a limit price, and this is a market order"));
        }
        long total = 0;
        for (Order contra : cross.contras()) {
            if (contra.quantity() < 1) {
                return Verdict.stop(Reason.of(
                        "contra",
                        "the contra order " + contra.id() + " is for " + contra.quantity()
                                + ", and must be for at least 1"));
            }
            total += contra.quantity();
        }
        return total == cross.quantity()
                ? Verdict.PASS
                : Verdict.stop(Reason.of(
                        "contra",
                        "the contra orders add up to " + total + ", and the cross is for " + cross.quantity()));
    }
}
