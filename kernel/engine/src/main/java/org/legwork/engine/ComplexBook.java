package org.legwork.engine;

import java.util.ArrayList;
import java.util.List;
import org.legwork.api.Side;

/** The resting orders of one strategy, however their legs were written. */
final class ComplexBook implements Comparable<ComplexBook> {
    /** As the first order wrote it. */
    final WrittenStrategy strategy;

    /** Its place in the order first used. */
    final long number;

    private final ComplexSide bids = new ComplexSide();
    private final ComplexSide offers = new ComplexSide();
    final List<Triggers.Trigger> armed = new ArrayList<>();

    /** The orders that may still trade in it, wherever they are. */
    int users;

    ComplexBook(WrittenStrategy strategy, long number) {
        this.strategy = strategy;
        this.number = number;
    }

    ComplexSide side(Side bookSide) {
        return bookSide == Side.BUY ? bids : offers;
    }

    /** The orders that are on {@code side} in the legs of {@link #strategy}. */
    ComplexSide written(Side side) {
        return side(strategy.bookSide(side));
    }

    /** Whether a bid's limit and an offer's may meet. */
    boolean isCrossed() {
        return !bids.orders.isEmpty()
                && !offers.orders.isEmpty()
                && (bids.pegged + offers.pegged > 0 || bids.shown() + offers.shown() >= 0);
    }

    @Override
    public int compareTo(ComplexBook other) {
        ListedClass own = strategy.listedClass;
        return own == other.strategy.listedClass
                ? Long.compare(number, other.number)
                : own.name().compareTo(other.strategy.listedClass.name());
    }
}
