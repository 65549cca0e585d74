package org.legwork.engine;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Capacity;
import org.legwork.api.Instrument;
import org.legwork.api.Key;
import org.legwork.api.Mark;
import org.legwork.api.Order;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.api.TimeInForce;
import org.legwork.engine.command.OrderKeys;
import org.legwork.engine.command.Terms;
import org.legwork.engine.event.OrderView;

/** What every kind of order has. It is also the view that bundles and event sinks get. */
abstract sealed class LiveOrder implements OrderView permits SimpleOrder, ComplexOrder, CrossOrder {
    enum Place {
        /** Being matched, or finished. */
        NOWHERE,
        BOOK,
        /** Waiting for the opening. */
        QUEUE,
        /** Auctioned, or responding to an auction. */
        AUCTION
    }

    String id = "";
    Terms terms = Terms.STANDARD;
    String giveUp = "";
    Side side = Side.BUY;
    Place place = Place.NOWHERE;
    long number;

    /** Its time priority. */
    long sequence;

    /** Always {@code leaves + held + filled} while it is live: a partial cancel lowers it. */
    int quantity;

    int leaves;
    int filled;
    long filledValue;
    long limitDebit;

    /** The most that it pays: its limit, or a collar short of that. */
    long maxDebit;

    /** Where it rests, or last rested. */
    long shownDebit;

    long bestFillDebit;

    /** Null unless a control holds it or times it. */
    @Nullable
    Supervision supervision;

    /** For the {@link OrderIndex}. */
    int hash;

    abstract Tradable tradable();

    final void init(String newId, Side newSide, int newQuantity, long limit, Terms newTerms) {
        id = newId;
        number = 0; // A pooled order that is then rejected must not pass for the one it last was.
        side = newSide;
        terms = newTerms;
        quantity = newQuantity;
        leaves = newQuantity;
        filled = 0;
        filledValue = 0;
        limitDebit = Debit.ofLimit(newSide, limit);
        maxDebit = limitDebit;
        shownDebit = Debit.NONE;
        bestFillDebit = Debit.UNREACHABLE;
    }

    /** Counts matched quantity whose fills wait for the stock. */
    void hold(int change) {
        throw new IllegalStateException(id + " has no stock leg");
    }

    final ListedClass listedClass() {
        return tradable().listedClass;
    }

    final boolean isMarket() {
        return limitDebit == Debit.MARKET;
    }

    /** B-4: whether match trade prevention stands between the two. */
    final boolean mayNotTradeWith(LiveOrder other) {
        return terms.prevention != null && other.terms.prevention != null && terms.firm.equals(other.terms.firm);
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final long number() {
        return number;
    }

    @Override
    public final Terms terms() {
        return terms;
    }

    @Override
    public final String firm() {
        return terms.firm;
    }

    @Override
    public final Instrument instrument() {
        return tradable();
    }

    @Override
    public final Side side() {
        return side;
    }

    @Override
    public final int quantity() {
        return quantity;
    }

    @Override
    public final int leaves() {
        return leaves;
    }

    @Override
    public final int filled() {
        return filled;
    }

    @Override
    public final long filledValue() {
        return filledValue;
    }

    @Override
    public int held() {
        return 0;
    }

    @Override
    public final @Nullable Price limit() {
        return Debit.priceOrNull(side, limitDebit);
    }

    @Override
    public final boolean isThroughMarketBy(Price margin) {
        return limitDebit - tradable().nationalCost(side) > margin.units();
    }

    @Override
    public final @Nullable Price displayedPrice() {
        return place == Place.BOOK ? Debit.price(side, shownDebit) : null;
    }

    @Override
    public final @Nullable Price bestFillPrice() {
        return Debit.priceOrNull(side, bestFillDebit);
    }

    @Override
    public final Capacity capacity() {
        return terms.capacity;
    }

    @Override
    public final TimeInForce timeInForce() {
        return terms.timeInForce;
    }

    @Override
    public final boolean isAllOrNone() {
        return terms.allOrNone;
    }

    @Override
    public boolean isResponse() {
        return false;
    }

    @Override
    public boolean isCross() {
        return false;
    }

    @Override
    public List<Order> contras() {
        return List.of();
    }

    @Override
    public final @Nullable Mark mark() {
        return terms.mark;
    }

    @Override
    public final String broker() {
        return tradable() instanceof WrittenStrategy strategy && strategy.shares() != 0
                ? strategy.broker
                : requireNonNullElse(terms.broker, OrderKeys.DEFAULT_BROKER);
    }

    @Override
    public final boolean hasBrokerAgreement() {
        return listedClass().members.hasAgreement(terms.firm, broker());
    }

    @Override
    public final <T> @Nullable T key(Key<T> key) {
        String text = terms.bundleKeys.getOrDefault(key.name(), key.defaultText());
        return text == null ? null : key.parse(text);
    }
}
