package org.legwork.library.crossrules;

import org.jspecify.annotations.Nullable;
import org.legwork.api.Instrument;
import org.legwork.api.Order;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Reason;
import org.legwork.api.Strategy;

/**
 * A cross in several legs must better both sides of the complex book. A Priority Customer's may equal a side where no
 * Priority Customer rests.
 */
public final class ComplexBookPriority {
    private final Order cross;
    private final Instrument book;
    private final int bookUnits;

    /** The priority of the book for the cross's option legs, of which it has at least two. */
    public ComplexBookPriority(Order cross) {
        Strategy strategy = (Strategy) cross.instrument();
        this.cross = cross;
        this.book = strategy.shares() == 0 ? strategy : strategy.optionsOnly();
        // Beside stock, the options need not be in lowest terms: +2 -2 is two units of the book for +1 -1.
        this.bookUnits = strategy.largestRatio() / book.largestRatio();
    }

    /** Those of the options' net prices that the book leaves to the cross. */
    public PriceRange narrow(PriceRange nets) {
        Price bid = book.bid();
        Price offer = book.offer();
        return new PriceRange(
                bid == null
                        ? nets.low()
                        : nets.low().max(bid.plus(improvementOn(bid)).times(bookUnits)),
                offer == null
                        ? nets.high()
                        : nets.high().min(offer.minus(improvementOn(offer)).times(bookUnits)));
    }

    /**
     * Why the book stops the cross.
     *
     * @param wanted the price that the cross needed, in words
     */
    public Reason refusal(String wanted) {
        String text = "the complex book is " + describe(book.bid(), "bid") + " and " + describe(book.offer(), "offered")
                + ", which leaves no room for " + wanted
                + ": a cross must better both sides, though a Priority Customer may equal a non-Customer";
        return Reason.of("complex-book", text).under(CrossEntry.RULE);
    }

    private Price improvementOn(Price resting) {
        return cross.isCustomer() && !book.hasCustomerAt(resting) ? Price.ZERO : Price.CENT;
    }

    private String describe(@Nullable Price best, String side) {
        if (best == null) {
            return "not " + side;
        }
        return side + " at " + best + (book.hasCustomerAt(best) ? " by a Priority Customer" : "");
    }
}
