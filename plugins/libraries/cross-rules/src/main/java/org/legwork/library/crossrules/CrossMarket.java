package org.legwork.library.crossrules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Instrument;
import org.legwork.api.Leg;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Reason;
import org.legwork.api.Series;

/** What the national market must be like for a cross to trade. An obstacle is null if there is none. */
public final class CrossMarket {
    private CrossMarket() {}

    /** What keeps a cross from one price: a leg with no offer, or the series' NBBO or the strategy's SNBBO. */
    public static @Nullable Reason obstacleAt(Instrument instrument, Price price) {
        Reason noMarket = missingOffer(instrument);
        return noMarket != null ? noMarket : outsideNbbo(instrument, price);
    }

    /** What keeps a cross's options from every price: a leg with no offer, or with no whole cent to trade at. */
    public static @Nullable Reason obstacleAtAnyPrice(Instrument instrument) {
        Reason noMarket = missingOffer(instrument);
        return noMarket != null ? noMarket : unpricedLeg(instrument);
    }

    /** Why the legs cannot make a net price that lies within their SNBBO. */
    public static Reason noLegPrices(Instrument strategy, Price net) {
        StringJoiner markets = new StringJoiner(", ");
        for (Leg leg : strategy.legs()) {
            markets.add(leg.series().name() + " " + nbbo(leg.series()));
        }
        return reason(
                "leg-prices",
                "no whole-cent leg prices add up to " + net
                        + ", stay off the prices of Priority Customer orders and lie within the NBBOs: " + markets);
    }

    private static @Nullable Reason missingOffer(Instrument instrument) {
        for (Leg leg : instrument.legs()) {
            if (leg.series().nationalOffer() == null) {
                return reason(
                        "no-market",
                        "a cross needs a national offer in every option leg, and "
                                + leg.series().name() + " has none");
            }
        }
        return null;
    }

    private static @Nullable Reason outsideNbbo(Instrument instrument, Price price) {
        Price bid = instrument.nationalBid();
        if (bid != null && price.isBelow(bid)) {
            return reason("outside-nbbo", price + " is below the national bid of " + bid + " for " + instrument.name());
        }
        Price offer = instrument.nationalOffer();
        if (offer != null && price.isAbove(offer)) {
            return reason(
                    "outside-nbbo", price + " is above the national offer of " + offer + " for " + instrument.name());
        }
        return null;
    }

    private static @Nullable Reason unpricedLeg(Instrument instrument) {
        for (Leg leg : instrument.legs()) {
            if (!hasFreeCent(leg.series())) {
                return whyUnpriced(leg.series(), instrument);
            }
        }
        return null;
    }

    private static boolean hasFreeCent(Series series) {
        PriceRange nbbo = nbbo(series);
        for (Price price = nbbo.low().ceiling(Price.CENT); nbbo.contains(price); price = price.plus(Price.CENT)) {
            if (!series.hasCustomerAt(price)) {
                return true;
            }
        }
        return false;
    }

    private static Reason whyUnpriced(Series series, Instrument instrument) {
        PriceRange nbbo = nbbo(series);
        boolean lone = instrument.legs().size() == 1;
        if (nbbo.low().ceiling(Price.CENT).isAbove(nbbo.high())) {
            return reason(
                    lone || isSnbboCrossed(instrument) ? "outside-nbbo" : "leg-prices",
                    "no whole cent lies at or between the national bid of " + nbbo.low() + " and offer of "
                            + nbbo.high() + " for " + series.name());
        }
        return reason(
                lone ? "customer-priority" : "leg-prices",
                "Priority Customer orders rest at every price in the NBBO of " + series.name() + ", " + nbbo);
    }

    private static boolean isSnbboCrossed(Instrument instrument) {
        Price width = Price.ZERO;
        for (Leg leg : instrument.legs()) {
            PriceRange nbbo = nbbo(leg.series());
            width = width.plus(nbbo.high().minus(nbbo.low()).times(Math.abs(leg.ratio())));
        }
        return width.isBelow(Price.ZERO);
    }

    private static PriceRange nbbo(Series series) {
        return new PriceRange(
                requireNonNullElse(series.nationalBid(), Price.CENT), requireNonNull(series.nationalOffer()));
    }

    private static Reason reason(String code, String text) {
        return Reason.of(code, text).under(CrossEntry.RULE);
    }
}
