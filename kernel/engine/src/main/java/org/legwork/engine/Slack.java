package org.legwork.engine;

import org.legwork.api.Side;
import org.legwork.engine.command.Limit;

/**
 * Sets the triggers that wake a complex book.
 *
 * <p>A book's best order is some distance from the far SBBO. That slack is shared among the legs, and each leg gets a
 * trigger where its share is used up. While no trigger has fired the shares cannot add up to the slack, so there is
 * nothing to do. A book with no slack wakes on every change to a leg.
 */
final class Slack {
    private final Kernel kernel;

    Slack(Kernel kernel) {
        this.kernel = kernel;
    }

    /** For a book that has just been brought up to date. */
    void arm(ComplexBook book) {
        if (!armIfQuiet(book)) {
            arm(book, Side.BUY, 0);
        }
    }

    /** Arms a book in which nothing could trade or move, and tells whether it is such a book. */
    boolean armIfQuiet(ComplexBook book) {
        if (book.strategy.shares() != 0 && !book.strategy.listedClass.stock.isQuoted()) {
            return true; // The stock's next quote wakes the whole class.
        }
        long buying = book.isCrossed() ? 0 : of(book, Side.BUY);
        long selling = buying <= 0 ? 0 : of(book, Side.SELL);
        if (selling <= 0) {
            return false;
        }
        if (buying != Debit.UNREACHABLE) {
            arm(book, Side.BUY, buying);
        }
        if (selling != Debit.UNREACHABLE) {
            arm(book, Side.SELL, selling);
        }
        return true;
    }

    /** How far the cost must fall to reach any order's limit. */
    private long of(ComplexBook book, Side side) {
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
                    kernel.controls.cancelLater(order, fault.why);
                }
            }
        }
        return slack;
    }

    private static void arm(ComplexBook book, Side side, long slack) {
        WrittenStrategy strategy = book.strategy;
        // Less one for reaching the limit exactly, and one for the stock's rounding.
        long toShare = Math.max(0, slack - 2);
        // A stock is quoted far more often than any one of its options, so it gets most.
        long ofStock = strategy.shares() == 0 ? 0 : toShare / 4 * 3;
        long ofOption = (toShare - ofStock) / strategy.options.size();
        for (OptionLeg leg : strategy.options) {
            ListedSeries series = leg.series();
            long level = series.legCost(leg.side(side)) - ofOption / leg.contracts() - 1;
            series.triggersToArm().arm(leg.side(side), slack == 0 ? Triggers.ALWAYS : level, book);
        }
        if (strategy.shares() != 0) {
            ListedStock stock = strategy.listedClass.stock;
            long fall = Math.min(ofStock, Limit.MAX_PRICE) * strategy.multiplier() / Math.abs(strategy.shares());
            // Under the short sale test, the price permitted may be up to a cent from the one that is watched.
            long margin = stock.restricted ? Debit.CENT : 0;
            long level = stock.costWithinBands(strategy.stockSide(side)) - fall + margin - 1;
            stock.triggers.arm(strategy.stockSide(side), slack == 0 ? Triggers.ALWAYS : level, book);
        }
    }
}
