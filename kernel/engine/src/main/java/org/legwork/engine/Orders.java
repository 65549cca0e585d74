package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.command.Prevention;
import org.legwork.engine.event.StockLegRecord;
import org.legwork.engine.event.Why;

/** An order's life, from acceptance to its end, whatever its kind. */
final class Orders {
    static final Comparator<LiveOrder> BY_TIME = Comparator.comparingLong(order -> order.sequence);

    private final Kernel kernel;
    final OrderIndex index = new OrderIndex();

    /** Finished orders stay readable until the next one is made, so a matcher may still look at them. */
    private final ArrayDeque<SimpleOrder> spares = new ArrayDeque<>();

    /** Gives orders their numbers and their time priority. */
    long counter;

    Orders(Kernel kernel) {
        this.kernel = kernel;
    }

    SimpleOrder newSimple(ListedSeries series) {
        SimpleOrder order = spares.pollLast();
        if (order == null) {
            return new SimpleOrder(series);
        }
        order.series = series;
        return order;
    }

    /** Takes back an order that was never accepted. */
    void discard(LiveOrder order) {
        if (order instanceof SimpleOrder simple) {
            spares.addLast(simple);
        }
    }

    void register(LiveOrder order) {
        order.number = ++counter;
        order.sequence = order.number;
        index.add(order);
    }

    boolean isTaken(String firm, String id) {
        return index.find(kernel.venue == Venue.SERVER ? firm : null, id) != null;
    }

    void rename(LiveOrder order, String id) {
        if (!order.id.equals(id)) {
            index.remove(order);
            order.id = id;
            index.add(order);
        }
    }

    /** The orders that are wanted, oldest first. */
    List<LiveOrder> matching(Predicate<LiveOrder> wanted) {
        List<LiveOrder> found = index.matching(wanted);
        found.sort(Comparator.comparingLong(LiveOrder::number));
        return found;
    }

    void queue(LiveOrder order) {
        order.place = LiveOrder.Place.QUEUE;
        order.listedClass().queue.add(order);
    }

    /** Takes an order off the book, or out of wherever else it waits. */
    void withdraw(LiveOrder order) {
        if (order.place == LiveOrder.Place.BOOK && order instanceof SimpleOrder simple) {
            simple.series.book(simple.side).remove(simple, kernel.sparePages);
            kernel.reevaluation.touch(simple);
        } else if (order.place == LiveOrder.Place.QUEUE) {
            order.listedClass().queue.remove(order);
        } else if (order instanceof ComplexOrder complex && order.place == LiveOrder.Place.BOOK) {
            complex.nearSide().remove(complex);
            kernel.reevaluation.wake(complex.book());
        } else if (order instanceof ComplexOrder complex && complex.answering != null) {
            complex.answering.responses.remove(complex);
        }
        order.place = LiveOrder.Place.NOWHERE;
    }

    void cancel(LiveOrder order, Why why) {
        int quantity = order.leaves;
        lower(order, quantity);
        kernel.events.cancelled(order, quantity, why);
        retireIfDone(order);
    }

    /** Cancels some or all of what is left. */
    void cancel(LiveOrder order, int quantity, Why why) {
        if (quantity == order.leaves) {
            cancel(order, why);
            return;
        }
        order.quantity -= quantity;
        lower(order, quantity);
        kernel.events.cancelled(order, quantity, why);
    }

    /** An order trades, and is told so at once. */
    void fill(LiveOrder order, int quantity, long debit, long tradeId) {
        match(order, quantity, debit);
        report(order, quantity, debit, tradeId, null);
    }

    void match(LiveOrder order, int quantity, long debit) {
        lower(order, quantity);
        order.bestFillDebit = Math.min(order.bestFillDebit, debit);
        kernel.controls.onTraded(order, quantity, debit);
    }

    void report(LiveOrder order, int quantity, long debit, long tradeId, @Nullable StockLegRecord stock) {
        long price = Debit.of(order.side, debit);
        order.filled += quantity;
        order.filledValue += quantity * price;
        kernel.events.fill(order, quantity, price, tradeId, stock);
        retireIfDone(order);
    }

    /** Lowers what may still trade. At zero the order trades no more, though it may have fills to come. */
    void lower(LiveOrder order, int quantity) {
        order.leaves -= quantity;
        if (order.leaves == 0) {
            withdraw(order);
            kernel.controls.release(order);
            if (order instanceof ComplexOrder complex) {
                complex.listedClass().complexBooks.leave(complex.book());
            }
        } else if (order.place == LiveOrder.Place.BOOK && order instanceof SimpleOrder simple) {
            kernel.reevaluation.touch(simple);
        } else if (order.place == LiveOrder.Place.BOOK && order instanceof ComplexOrder complex) {
            kernel.reevaluation.wake(complex.book());
        }
    }

    /** An id stays taken while fills are held, so that they cannot be mistaken for another order's. */
    void retireIfDone(LiveOrder order) {
        if (order.leaves > 0 || order.held() > 0) {
            return;
        }
        index.remove(order);
        if (order instanceof SimpleOrder simple) {
            if (simple.quote != null) {
                simple.quote.put(simple.side, null);
                simple.quote = null;
            }
            spares.addLast(simple);
        }
    }

    /** B-4: settles a meeting of two orders of one firm, by the incoming order's modifier. */
    void prevent(LiveOrder incoming, LiveOrder resting) {
        Prevention modifier = requireNonNull(incoming.terms.prevention);
        int smaller = Math.min(incoming.leaves, resting.leaves);
        boolean decrements = resting.leaves == smaller || resting.terms.prevention == Prevention.MDC;
        int offIncoming = switch (modifier) {
            case MCN, MCB -> incoming.leaves;
            case MCO -> 0;
            case MCS -> incoming.leaves == smaller ? smaller : 0;
            case MDC -> smaller;
        };
        int offResting = switch (modifier) {
            case MCN -> 0;
            case MCO, MCB -> resting.leaves;
            case MCS -> resting.leaves == smaller ? smaller : 0;
            case MDC -> decrements ? smaller : resting.leaves;
        };
        if (offResting > 0) {
            cancel(resting, offResting, kernel.routine.prevented(incoming));
        }
        if (offIncoming > 0) {
            cancel(incoming, offIncoming, kernel.routine.prevented(resting));
        }
    }

    /** Whether an incoming order that still wants so much would come through {@link #prevent} whole. */
    static boolean survives(LiveOrder incoming, long wanted, LiveOrder resting) {
        Prevention modifier = incoming.terms.prevention;
        return modifier == Prevention.MCO || (modifier == Prevention.MCS && resting.leaves < wanted);
    }
}
