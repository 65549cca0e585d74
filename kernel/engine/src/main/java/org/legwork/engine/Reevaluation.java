package org.legwork.engine;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.legwork.api.Side;
import org.legwork.engine.command.Limit;

/**
 * Brings the complex books up to date after each command, looking only at those that a change could affect.
 *
 * <p>A book's best order is some distance from the far SBBO. That slack is shared among the legs, and each leg gets a
 * trigger where its share is used up. While no trigger has fired the shares cannot add up to the slack, so there is
 * nothing to do. A book with no slack wakes on every change to a leg.
 */
final class Reevaluation {
    private static final List<Side> SIDES = List.of(Side.BUY, Side.SELL);

    private final Kernel kernel;
    private final NavigableSet<ComplexBook> woken = new TreeSet<>();
    private ListedSeries[] touched = new ListedSeries[16];
    private int touchedCount;
    private boolean hasWork;

    Reevaluation(Kernel kernel) {
        this.kernel = kernel;
    }

    /** A series' prices, sizes or Customers have changed. */
    void touch(ListedSeries series) {
        if (!series.touched) {
            series.touched = true;
            if (touchedCount == touched.length) {
                touched = Arrays.copyOf(touched, 2 * touchedCount);
            }
            touched[touchedCount++] = series;
        }
        if (series.triggers != null) {
            fire(series.triggers, Side.BUY, series.legCost(Side.BUY));
            fire(series.triggers, Side.SELL, series.legCost(Side.SELL));
        }
    }

    void touch(ListedStock stock) {
        fire(stock.triggers, Side.BUY, stock.costWithinBands(Side.BUY));
        fire(stock.triggers, Side.SELL, stock.costWithinBands(Side.SELL));
    }

    private void fire(Triggers triggers, Side side, long cost) {
        for (ComplexBook book = triggers.fired(side, cost); book != null; book = triggers.fired(side, cost)) {
            wake(book);
        }
    }

    void wake(ComplexBook book) {
        Triggers.disarm(book);
        woken.add(book);
        hasWork = true;
    }

    void wakeAll(ListedClass listedClass) {
        listedClass.complexBooks.all().forEach(this::wake);
    }

    /** A control has failed on an order that could not be cancelled there and then. */
    void expectFaults() {
        hasWork = true;
    }

    /** Ends a command, or a timer. */
    void settle() {
        if (hasWork) {
            evaluateWoken();
        }
        while (touchedCount > 0) {
            ListedSeries series = touched[--touchedCount];
            series.touched = false;
            series.settle(kernel.clock.now);
        }
    }

    /** Arms the triggers of books that are known to have nothing to do. */
    void armWoken() {
        woken.stream().filter(book -> book.strategy.listedClass.strategiesOpen).forEach(this::arm);
        woken.clear();
    }

    /** In the order first used, and round again until none is awake. */
    private void evaluateWoken() {
        ComplexBook last = null;
        for (kernel.controls.cancelFaulted(); !woken.isEmpty(); kernel.controls.cancelFaulted()) {
            ComplexBook next = last == null ? null : woken.higher(last);
            last = next != null ? next : woken.first();
            woken.remove(last);
            if (last.users > 0 && last.strategy.listedClass.strategiesOpen) {
                evaluate(last);
            }
        }
        hasWork = false;
    }

    private void evaluate(ComplexBook book) {
        WrittenStrategy strategy = book.strategy;
        if (strategy.shares() == 0) {
            for (Side side : SIDES) {
                book.written(side).reaching(strategy.cost(side)).forEach(kernel.legging::legFromBook);
            }
        }
        for (Side side : SIDES) {
            // Each order's stock may be held to its own limit, so with stock any order may have to move.
            long reach = strategy.shares() == 0 ? strategy.cost(side) : Debit.NONE;
            book.written(side).reaching(reach).forEach(kernel.complexMatcher::reprice);
        }
        if (isCrossed(book)) {
            tradePairs(book);
        }
        // Whatever traded or was cancelled here has woken the book again.
        if (!woken.contains(book)) {
            arm(book);
        }
    }

    /** Whether a bid's limit and an offer's may meet. */
    private static boolean isCrossed(ComplexBook book) {
        ComplexSide bids = book.side(Side.BUY);
        ComplexSide offers = book.side(Side.SELL);
        return !bids.orders.isEmpty()
                && !offers.orders.isEmpty()
                && (bids.pegged + offers.pegged > 0 || bids.shown() + offers.shown() >= 0);
    }

    private void tradePairs(ComplexBook book) {
        ComplexSide offers = book.written(Side.SELL);
        long bestOffer = offers.reaching(offers.shown()).stream()
                .mapToLong(offer -> offer.maxDebit)
                .max()
                .orElseThrow();
        for (ComplexOrder bid : book.written(Side.BUY).reaching(-bestOffer)) {
            for (ComplexOrder offer : offers.reaching(-bid.maxDebit)) {
                if (bid.leaves > 0 && offer.leaves > 0) {
                    kernel.complexMatcher.tradeOnBook(bid, offer);
                }
            }
        }
    }

    private void arm(ComplexBook book) {
        WrittenStrategy strategy = book.strategy;
        if (strategy.shares() != 0 && !strategy.listedClass.stock.isQuoted()) {
            return; // The stock's next quote wakes the whole class.
        }
        long buySlack = slack(book, Side.BUY);
        long sellSlack = slack(book, Side.SELL);
        if (buySlack <= 0 || sellSlack <= 0 || isCrossed(book)) {
            arm(book, Side.BUY, 0);
            return;
        }
        if (buySlack != Debit.UNREACHABLE) {
            arm(book, Side.BUY, buySlack);
        }
        if (sellSlack != Debit.UNREACHABLE) {
            arm(book, Side.SELL, sellSlack);
        }
    }

    /** How far the cost must fall to reach any order's limit. */
    private long slack(ComplexBook book, Side side) {
        ComplexSide resting = book.written(side);
        if (resting.orders.isEmpty() || resting.pegged > 0) {
            return resting.orders.isEmpty() ? Debit.UNREACHABLE : 0;
        }
        long slack = book.strategy.cost(side) - resting.shown();
        if (book.strategy.shares() != 0) {
            for (ComplexOrder order : resting.orders) {
                try {
                    slack = Math.min(slack, kernel.complexMatcher.permittedCost(order) - order.maxDebit);
                } catch (Fault fault) {
                    return 0; // The next repricing meets the same fault, and cancels the order.
                }
            }
        }
        return slack;
    }

    private static void arm(ComplexBook book, Side side, long slack) {
        WrittenStrategy strategy = book.strategy;
        // Less one for reaching the limit exactly, and one for the stock's rounding.
        long share = Math.max(0, slack - 2) / strategy.legCount();
        for (OptionLeg leg : strategy.options) {
            ListedSeries series = leg.series();
            if (series.triggers == null) {
                series.triggers = new Triggers();
            }
            long level = series.legCost(leg.side(side)) - share / leg.contracts() - 1;
            series.triggers.arm(leg.side(side), slack == 0 ? Triggers.ALWAYS : level, book);
        }
        if (strategy.shares() != 0) {
            ListedStock stock = strategy.listedClass.stock;
            long fall = Math.min(share, Limit.MAX_PRICE) * strategy.multiplier() / Math.abs(strategy.shares());
            long level = stock.costWithinBands(strategy.stockSide(side)) - fall - 1;
            stock.triggers.arm(strategy.stockSide(side), slack == 0 ? Triggers.ALWAYS : level, book);
        }
    }
}
