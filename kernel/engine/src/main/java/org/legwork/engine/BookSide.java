package org.legwork.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** One side of a series' book: three ladders, in the order that they trade at one price (B-1, B-3). */
final class BookSide {
    /** Every side that has had no order. It is never added to. */
    static final BookSide EMPTY = new BookSide();

    Ladder customers = Ladder.EMPTY;
    Ladder others = Ladder.EMPTY;
    Ladder hidden = Ladder.EMPTY;

    /** The best displayed debit. */
    long shown = Debit.NONE;

    /** The best debit, displayed or not. */
    long best() {
        return Math.max(shown, hidden.best);
    }

    long below(long debit) {
        return Math.max(hidden.below(debit), Math.max(customers.below(debit), others.below(debit)));
    }

    long shownQuantityAt(long debit) {
        return customers.quantityAt(debit) + others.quantityAt(debit);
    }

    void add(SimpleOrder order, Ladder.Spares spares) {
        Ladder ladder = ladderOf(order);
        (ladder != Ladder.EMPTY ? ladder : newLadderFor(order)).add(order, spares);
        shown = Math.max(customers.best, others.best);
    }

    void remove(SimpleOrder order, Ladder.Spares spares) {
        ladderOf(order).remove(order, spares);
        shown = Math.max(customers.best, others.best);
    }

    private Ladder ladderOf(SimpleOrder order) {
        return order.terms.allOrNone ? hidden : order.isCustomer() ? customers : others;
    }

    private Ladder newLadderFor(SimpleOrder order) {
        if (order.terms.allOrNone) {
            hidden = new Ladder();
        } else if (order.isCustomer()) {
            customers = new Ladder();
        } else {
            others = new Ladder();
        }
        return ladderOf(order);
    }

    boolean showsCustomerAtBest() {
        return shown != Debit.NONE && customers.best == shown;
    }

    boolean mayHoldCustomers() {
        return customers.best != Debit.NONE || hidden.best != Debit.NONE;
    }

    boolean hasCustomerAt(long debit) {
        for (SimpleOrder order = hidden.oldestAt(debit); order != null; order = order.behind) {
            if (order.isCustomer()) {
                return true;
            }
        }
        return customers.oldestAt(debit) != null;
    }

    /** The debits, no worse than {@code worst}, at which a Customer rests. */
    LongStream customerDebitsFrom(long worst) {
        return LongStream.iterate(best(), debit -> debit >= worst, this::below).filter(this::hasCustomerAt);
    }

    /** Every order, in the order that they would trade. */
    List<SimpleOrder> orders() {
        return orders(Integer.MAX_VALUE);
    }

    List<SimpleOrder> orders(int most) {
        List<SimpleOrder> orders = new ArrayList<>();
        for (long debit = best(); debit != Debit.NONE; debit = below(debit)) {
            for (Ladder ladder : List.of(customers, others, hidden)) {
                for (SimpleOrder order = ladder.oldestAt(debit); order != null; order = order.behind) {
                    if (orders.size() == most) {
                        return orders;
                    }
                    orders.add(order);
                }
            }
        }
        return orders;
    }
}
