package org.legwork.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An order type's answer to a {@link Match}. Before anything trades the kernel checks that the contra orders add up,
 * that each price is positive, on its increment and within the stock limits, that the legs add up to the net,
 * and that a sale of stock is marked.
 */
public final class Proposal {
    private final List<Price> legPrices;
    private final @Nullable Price stockPrice;
    private final @Nullable Reason refusal;

    private Proposal(List<Price> legPrices, @Nullable Price stockPrice, @Nullable Reason refusal) {
        this.legPrices = List.copyOf(legPrices);
        this.stockPrice = stockPrice;
        this.refusal = refusal;
    }

    /** Trade options alone, with one price for each of {@link Instrument#legs()}. */
    public static Proposal trade(List<Price> legPrices) {
        return new Proposal(legPrices, null, null);
    }

    /** Trade the options, and send the stock to the broker at {@code stockPrice}. */
    public static Proposal trade(List<Price> legPrices, Price stockPrice) {
        return new Proposal(legPrices, stockPrice, null);
    }

    /** No prices fit. */
    public static Proposal none(Reason why) {
        return new Proposal(List.of(), null, requireNonNull(why));
    }

    /** The option legs' prices. */
    public List<Price> legPrices() {
        return legPrices;
    }

    /** The stock's price, or null without a stock leg. */
    public @Nullable Price stockPrice() {
        return stockPrice;
    }

    /** Why nothing trades, or null if something does. */
    public @Nullable Reason refusal() {
        return refusal;
    }
}
