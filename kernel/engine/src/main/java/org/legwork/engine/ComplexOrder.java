package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** An order in a strategy, or a response to an auction. */
final class ComplexOrder extends LiveOrder {
    static final String TYPE = "complex";

    final WrittenStrategy strategy;
    private final String type;

    /** The auction that it answers, or null if it is no response. */
    final @Nullable Auction answering;

    private int held;

    ComplexOrder(WrittenStrategy strategy, String type, @Nullable Auction answering) {
        this.strategy = strategy;
        this.type = type;
        this.answering = answering;
    }

    /** Its book, which stays for as long as it can trade. */
    ComplexBook book() {
        return requireNonNull(strategy.listedClass.complexBooks.find(strategy.key));
    }

    ComplexSide nearSide() {
        return book().side(strategy.bookSide(side));
    }

    ComplexSide farSide() {
        return book().side(strategy.bookSide(side.opposite()));
    }

    @Override
    Tradable tradable() {
        return strategy;
    }

    @Override
    void hold(int change) {
        held += change;
    }

    @Override
    public int held() {
        return held;
    }

    @Override
    public String type() {
        return type;
    }

    @Override
    public boolean isResponse() {
        return answering != null;
    }
}
