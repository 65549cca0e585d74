package org.legwork.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One side of a strategy's book: by displayed price, then by the time they reached it. */
final class ComplexSide {
    static final Comparator<ComplexOrder> BY_RANK =
            Comparator.<ComplexOrder>comparingLong(order -> -order.shownDebit).thenComparing(Orders.BY_TIME);

    final NavigableSet<ComplexOrder> orders = new TreeSet<>(BY_RANK);

    /** How many are displayed short of their limits, which is the only way that rank and limit can disagree. */
    int pegged;

    long shown() {
        return orders.isEmpty() ? Debit.NONE : orders.first().shownDebit;
    }

    void add(ComplexOrder order) {
        orders.add(order);
        pegged += isPegged(order) ? 1 : 0;
    }

    void remove(ComplexOrder order) {
        orders.remove(order);
        pegged -= isPegged(order) ? 1 : 0;
    }

    Stream<ComplexOrder> at(long debit) {
        return orders.stream().takeWhile(order -> order.shownDebit >= debit).filter(order -> order.shownDebit == debit);
    }

    /** In rank order, until {@code visitor} says stop: the orders that would pay {@code debit}, and the pegged ones. */
    void visitReaching(long debit, Predicate<ComplexOrder> visitor) {
        int unseen = pegged;
        for (ComplexOrder order : orders) {
            if (order.shownDebit < debit && unseen == 0) {
                return;
            }
            unseen -= isPegged(order) ? 1 : 0;
            if ((order.maxDebit >= debit || isPegged(order)) && !visitor.test(order)) {
                return;
            }
        }
    }

    List<ComplexOrder> reaching(long debit) {
        List<ComplexOrder> found = new ArrayList<>();
        visitReaching(debit, found::add);
        return found;
    }

    private static boolean isPegged(ComplexOrder order) {
        return order.shownDebit != order.maxDebit;
    }
}
