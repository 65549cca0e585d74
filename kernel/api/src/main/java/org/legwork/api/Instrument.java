package org.legwork.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an order trades: a {@link Series} or a {@link Strategy}. Prices are for one unit, in the legs as written. */
public interface Instrument {
    /** The name that the order used for it; for a series, the name it was listed under. */
    String name();

    /** The class of all its legs. */
    OptionClass optionClass();

    /** The option legs as written. A series has one: itself, bought once. */
    List<Leg> legs();

    /** The shares in one unit: positive if buying it buys stock, negative if that sells stock, zero with no stock leg. */
    int shares();

    /** The shares that one contract stands for. */
    int multiplier();

    /** The dollars that change hands, whichever way, when {@code quantity} trades at {@code price}. */
    default Price notional(int quantity, Price price) {
        return price.abs().times(quantity).times(multiplier());
    }

    /** The contracts in one unit of its largest option leg. */
    int largestRatio();

    /** The best bid displayed on this exchange's own book for it, or null. */
    @Nullable
    Price bid();

    /** The best offer displayed on this exchange's own book for it, or null. */
    @Nullable
    Price offer();

    /** A series' NBB, or null without one. A strategy's SNBB, null only while its stock has no quote. */
    @Nullable
    Price nationalBid();

    /** A series' NBO, or null without one. A strategy's SNBO, null only while its stock has no quote. */
    @Nullable
    Price nationalOffer();

    /** The national price that an order on {@code side} would trade against: the offer for a buy. */
    default @Nullable Price nationalAgainst(Side side) {
        return side == Side.BUY ? nationalOffer() : nationalBid();
    }

    /** Whether a Priority Customer's order rests on its own book at {@code price}, on either side, hidden or not. */
    boolean hasCustomerAt(Price price);
}
