package org.legwork.engine;

import org.jspecify.annotations.Nullable;
import org.legwork.api.TimeInForce;
import org.legwork.engine.pricing.ProRata;

/** The simple book's rules (B-1 to B-4). A level is a debit of the resting side, so it costs its negation. */
final class SimpleMatcher {
    private final Kernel kernel;
    private final ProRata proRata = new ProRata();

    SimpleMatcher(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Trades an incoming order as far as it goes, and rests or cancels what is left. */
    void enter(SimpleOrder order) {
        BookSide far = order.series.book(order.side.opposite());
        long awayCost = order.series.awayCost(order.side);
        long reach = Math.min(order.maxDebit, awayCost);
        if (-far.best() <= reach) {
            take(order, far, reach);
        }
        if (order.leaves == 0) {
            return;
        }
        if (order.terms.timeInForce == TimeInForce.IOC) {
            cancel(order, Routine.Kind.IOC, reach);
        } else if (order.terms.timeInForce == TimeInForce.FOK) {
            cancel(order, Routine.Kind.FOK, reach);
        } else if (order.maxDebit >= awayCost) {
            cancel(order, Routine.Kind.AWAY_MARKET, awayCost);
        } else if (order.isMarket()) {
            cancel(order, Routine.Kind.NO_MARKET, reach);
        } else {
            rest(order);
        }
    }

    private void take(SimpleOrder order, BookSide far, long reach) {
        if (order.terms.postOnly) {
            if (-far.shown <= reach || canFillHidden(order, far, reach)) {
                cancel(order, Routine.Kind.POST_ONLY, order.maxDebit);
            }
            return;
        }
        boolean inFull = order.terms.allOrNone || order.terms.timeInForce == TimeInForce.FOK;
        if (inFull && !canFill(order, far, reach)) {
            return;
        }
        for (long level = far.best(); -level <= reach; level = far.below(level)) {
            if (level != far.shown && !hasHiddenFor(order, far, level)) {
                continue;
            }
            if (kernel.controls.mayProceed(order, -level, inFull) && order.terms.prevention != null) {
                preventAt(order, far, level);
            }
            allocate(order, order.series, far, level, order.leaves);
            fillHidden(order, far, level);
            if (order.leaves == 0) {
                return;
            }
        }
    }

    /** B-1: shares {@code quantity} among the orders displayed at one level. The taker may be a legging order. */
    void allocate(LiveOrder taker, ListedSeries series, BookSide far, long level, int quantity) {
        int left = fillInTime(taker, far.customers.oldestAt(level), quantity);
        SimpleOrder oldest = left == 0 ? null : far.others.oldestAt(level);
        if (oldest == null || oldest.behind == null || !series.listedClass.settings.proRata) {
            fillInTime(taker, oldest, left);
            return;
        }
        proRata.clear();
        for (SimpleOrder resting = oldest; resting != null; resting = resting.behind) {
            proRata.add(resting.leaves);
        }
        proRata.allocate(left);
        int claim = 0;
        for (SimpleOrder resting = oldest; resting != null; resting = resting.behind) {
            int share = proRata.share(claim++);
            if (share > 0) {
                trade(taker, resting, share);
            }
        }
    }

    /** An order that leaves the book keeps its link to the one behind it, so these walks go on from it. */
    private int fillInTime(LiveOrder taker, @Nullable SimpleOrder oldest, int quantity) {
        int left = quantity;
        for (SimpleOrder resting = oldest; resting != null && left > 0; resting = resting.behind) {
            int traded = Math.min(left, resting.leaves);
            left -= traded;
            trade(taker, resting, traded);
        }
        return left;
    }

    private void fillHidden(SimpleOrder order, BookSide far, long level) {
        for (SimpleOrder resting = far.hidden.oldestAt(level); resting != null; resting = resting.behind) {
            if (canTakeHidden(order.leaves, resting)) {
                trade(order, resting, resting.leaves);
            }
        }
    }

    private void trade(LiveOrder taker, SimpleOrder resting, int quantity) {
        trade(taker, resting, quantity, resting.shownDebit);
    }

    /** One trade, at the resting order's {@code debit}. A legging order has begun its execution, and fills itself. */
    void trade(LiveOrder taker, SimpleOrder resting, int quantity, long debit) {
        boolean simple = taker instanceof SimpleOrder;
        if (simple) {
            kernel.executions.begin(taker, quantity, -debit, 0);
        }
        kernel.executions.against(resting, quantity, debit);
        long id = kernel.executions.print(resting.series, resting.side.opposite(), quantity, Math.abs(debit));
        if (simple) {
            kernel.orders.fill(taker, quantity, -debit, id);
        }
        kernel.orders.fill(resting, quantity, debit, id);
    }

    /** B-3: a hidden order trades only in full, and at a price no worse for it than the NBBO. */
    private static boolean canTakeHidden(long wanted, SimpleOrder hidden) {
        return hidden.leaves <= wanted && hidden.shownDebit <= hidden.series.nationalCost(hidden.side);
    }

    private static boolean hasHiddenFor(SimpleOrder order, BookSide far, long level) {
        for (SimpleOrder resting = far.hidden.oldestAt(level); resting != null; resting = resting.behind) {
            if (canTakeHidden(order.leaves, resting)) {
                return true;
            }
        }
        return false;
    }

    private static boolean canFillHidden(SimpleOrder order, BookSide far, long reach) {
        for (long level = far.hidden.best; -level <= reach; level = far.hidden.below(level)) {
            if (hasHiddenFor(order, far, level)) {
                return true;
            }
        }
        return false;
    }

    /** B-4: the firm's own orders at a level are settled, oldest first, before anything there trades. */
    private void preventAt(SimpleOrder order, BookSide far, long level) {
        while (order.leaves > 0) {
            SimpleOrder own = older(ownAt(order, far.customers, level), ownAt(order, far.others, level));
            own = older(own, ownAt(order, far.hidden, level));
            if (own == null) {
                return;
            }
            kernel.orders.prevent(order, own);
        }
    }

    /** The oldest order at a level that {@code taker} would meet and may not trade with. */
    static @Nullable SimpleOrder ownAt(LiveOrder taker, Ladder ladder, long level) {
        for (SimpleOrder resting = ladder.oldestAt(level); resting != null; resting = resting.behind) {
            if (taker.mayNotTradeWith(resting) && (!resting.terms.allOrNone || canTakeHidden(taker.leaves, resting))) {
                return resting;
            }
        }
        return null;
    }

    private static @Nullable SimpleOrder older(@Nullable SimpleOrder one, @Nullable SimpleOrder other) {
        return one == null || (other != null && other.sequence < one.sequence) ? other : one;
    }

    /** A dry run of {@link #take}: whether the whole order would really trade. */
    private boolean canFill(SimpleOrder order, BookSide far, long reach) {
        long wanted = order.leaves;
        for (long level = far.best(); wanted > 0 && -level <= reach; level = far.below(level)) {
            long inCustomers = available(order, wanted, far.customers, level);
            long inOthers = available(order, wanted, far.others, level);
            if (inCustomers < 0 || inOthers < 0 || available(order, wanted, far.hidden, level) < 0) {
                return false;
            }
            long before = wanted;
            wanted -= inCustomers + inOthers;
            for (SimpleOrder resting = far.hidden.oldestAt(level); resting != null; resting = resting.behind) {
                wanted -= !order.mayNotTradeWith(resting) && canTakeHidden(wanted, resting) ? resting.leaves : 0;
            }
            if (wanted < before && !kernel.controls.wouldProceed(order, -level)) {
                return false;
            }
        }
        return wanted <= 0;
    }

    /** What other firms have at a level, or -1 if prevention would cut the order there. */
    private static long available(SimpleOrder order, long wanted, Ladder ladder, long level) {
        long available = 0;
        for (SimpleOrder resting = ladder.oldestAt(level); resting != null; resting = resting.behind) {
            if (!order.mayNotTradeWith(resting)) {
                available += resting.leaves;
            } else if ((!resting.terms.allOrNone || canTakeHidden(wanted, resting))
                    && !Orders.survives(order, wanted, resting)) {
                return -1;
            }
        }
        return available;
    }

    private void rest(SimpleOrder order) {
        if (!order.series.listedClass.auctions.isEmpty() && !order.terms.allOrNone) {
            kernel.auctions.endForLeg(order);
        }
        boolean moved = order.shownDebit != order.maxDebit;
        order.shownDebit = order.maxDebit;
        order.place = LiveOrder.Place.BOOK;
        order.series.bookToRestOn(order.side).add(order, kernel.sparePages);
        kernel.reevaluation.touch(order);
        if (moved) {
            kernel.events.booked(order, Math.abs(order.shownDebit));
        }
        kernel.controls.onBooked(order);
    }

    private void cancel(SimpleOrder order, Routine.Kind why, long reference) {
        kernel.orders.cancel(order, kernel.routine.of(why, order, reference));
    }
}
