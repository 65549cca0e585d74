package org.legwork.plugin.obviouserror;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.legwork.api.Price;
import org.legwork.api.Settings;
import org.legwork.api.Side;
import org.legwork.api.Trade;

/** The market that a price is judged against. */
record Quote(Price bid, Price offer) {
    /** The NBBO before a trade, as a leg of a strategy: no bid counts as a cent, and no offer as a cent above the bid. */
    static Quote ofLeg(Trade trade) {
        Price bid = requireNonNullElse(trade.nationalBid(), Price.CENT);
        return new Quote(bid, requireNonNullElse(trade.nationalOffer(), bid.plus(Price.CENT)));
    }

    /** The NBBO before a trade, in which {@link #flawBefore} found nothing. */
    static Quote before(Trade trade) {
        return new Quote(requireNonNullElse(trade.nationalBid(), Price.ZERO), requireNonNull(trade.nationalOffer()));
    }

    /** Why the NBBO before a trade gives no theoretical price, or null if it gives one. */
    static @Nullable String flawBefore(Trade trade, Settings settings) {
        if (trade.nationalOffer() == null) {
            return "there was no offer";
        }
        Quote quote = before(trade);
        if (quote.bid.isAbove(quote.offer)) {
            return "the NBBO " + quote + " was crossed";
        }
        Price narrowest = trade.narrowestWidth();
        if (quote.isWide(settings) && narrowest != null && narrowest.isBelow(quote.wideFrom(settings))) {
            return "the NBBO " + quote + " was wide, and had been " + narrowest + " wide within ten seconds";
        }
        return null;
    }

    boolean isWide(Settings settings) {
        return !offer.minus(bid).isBelow(wideFrom(settings));
    }

    /** The side that {@code price} is the worse for. Inside the quote it harms neither, and either will do. */
    Side harmedBy(Price price) {
        return price.isBelow(bid) ? Side.SELL : Side.BUY;
    }

    /** The theoretical price for an error by {@code side}. */
    Price against(Side side) {
        return side == Side.BUY ? offer : bid;
    }

    /** How far outside this quote {@code price} lies. */
    Price distanceTo(Price price) {
        return price.minus(offer).max(bid.minus(price)).max(Price.ZERO);
    }

    /** The quote of the same legs, all inverted. */
    Quote inverted() {
        return new Quote(offer.negate(), bid.negate());
    }

    private Price wideFrom(Settings settings) {
        return settings.setting(Tables.WIDE).at(bid);
    }

    @Override
    public String toString() {
        return bid + " x " + offer;
    }
}
