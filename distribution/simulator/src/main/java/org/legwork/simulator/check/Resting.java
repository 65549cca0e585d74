package org.legwork.simulator.check;

import static org.legwork.simulator.check.Invariant.RESTING;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.TimeInForce;

/** Looks over a class once a command is done, for what should have traded, moved or ended. */
final class Resting {
    private static final Set<TimeInForce> MAY_REST = EnumSet.of(TimeInForce.DAY, TimeInForce.GTC, TimeInForce.GTD);

    private Resting() {}

    static void check(Underlying underlying, Listings listings) {
        for (Ticket order : underlying.unbooked) {
            checkWaiting(order, listings.now);
        }
        if (underlying.open) {
            for (Option option : underlying.options) {
                RESTING.require(
                        option.own(1) == 0 || option.own(-1) < option.own(1), "B-1: the book of {} is crossed", option);
            }
        }
        if (underlying.strategiesOpen) {
            for (Book book : underlying.complexBooks.values()) {
                checkSide(book.side(1));
                checkSide(book.side(-1));
                checkPairs(book, listings);
            }
        }
    }

    static void checkMayRest(Ticket order) {
        RESTING.require(
                MAY_REST.contains(order.terms.timeInForce) && !order.cross && order.answering == null,
                "{} was booked, and is not an order that rests",
                order);
    }

    private static void checkWaiting(Ticket order, long now) {
        long endsBy = (order.answering != null ? order.answering : order).auctionEndsBy;
        if (endsBy != 0 || order.answering != null) {
            RESTING.require(now < endsBy && order.isOpen(), "A-3: {} has outlasted its auction", order);
        } else {
            RESTING.require(!order.isOpen() && !order.cross, "{} was neither traded, booked nor cancelled", order);
        }
    }

    /** */
    private static void checkSide(List<Ticket> side) {
        if (side.isEmpty() || !side.get(0).legs.isPriced()) {
            return;
        }
        long cost = side.get(0).legs.cost(side.get(0).sign, false);
        for (Ticket order : side) {
            if (order.willing() >= cost) {
                RESTING.require(!order.terms.postOnly, "X-7: the Post Only order {} locks the SBBO", order);
                RESTING.require(!ComplexRules.mayLeg(order) || !hasUnit(order), "X-8: {} could leg, and rests", order);
            }
            if (order.reachIsKnown) {
                checkPrice(order, cost);
            }
        }
    }

    private static boolean hasUnit(Ticket order) {
        Legs legs = order.legs;
        for (int i = 0; i < legs.ratios.length; i++) {
            if (legs.options.get(i).size(legs.signOf(i, order.sign)) < Math.abs(legs.ratios[i])) {
                return false;
            }
        }
        return true;
    }

    /** X-7, and S-4 where the far stock quote is forbidden. */
    private static void checkPrice(Ticket order, long cost) {
        Legs legs = order.legs;
        long due = order.reach >= cost ? cost - Underlying.CENT : order.reach;
        if (legs.shares != 0) {
            PriceRange permitted = StockRules.permitted(List.of(order));
            if (permitted.isEmpty() || legs.underlying.switches.foreign) {
                return;
            }
            long far = legs.underlying.stockFor(legs.stockSign(order.sign));
            long nearest =
                    Math.max(permitted.low().units(), Math.min(permitted.high().units(), far));
            long permittedCost = legs.cost(order.sign, false, nearest);
            due = permittedCost != cost && order.reach > permittedCost ? permittedCost : due;
        }
        if (order.shown != due) {
            throw RESTING.broken("X-7: {} rests at {}, not {}", order, order.price(order.shown), order.price(due));
        }
    }

    private static void checkPairs(Book book, Listings listings) {
        long lowestOffer = Ticket.NOT_SHOWN / 2;
        for (Ticket offer : book.side(-1)) {
            lowestOffer = Math.max(lowestOffer, offer.willing());
        }
        for (Ticket bid : book.side(1)) {
            for (Ticket offer : bid.willing() + lowestOffer >= 0 ? book.side(-1) : List.<Ticket>of()) {
                if (bid.willing() + offer.willing() >= 0 && !(bid.terms.postOnly && offer.terms.postOnly)) {
                    RESTING.require(
                            !havePrices(bid, offer, listings), "X-8: {} and {} could trade, and rest", bid, offer);
                }
            }
        }
    }

    private static boolean havePrices(Ticket bid, Ticket offer, Listings listings) {
        Legs legs = bid.legs;
        long own = bid.sign * bid.willing();
        long other = -bid.sign * offer.willing();
        LegPrices prices = new LegPrices(legs, false);
        if (legs.shares == 0) {
            return prices.exist(Math.min(own, other), Math.max(own, other), net -> true);
        }
        if (!legs.isPriced() || !listings.connected.contains(bid.broker) || legs.underlying.switches.foreign) {
            return false;
        }
        PriceRange stock = StockRules.permitted(List.of(bid, offer));
        return !stock.isEmpty()
                && ((bid.willing() != Ticket.ANYTHING && splitsExactly(legs, own, prices, stock))
                        || (offer.willing() != Ticket.ANYTHING && splitsExactly(legs, other, prices, stock)));
    }

    /** S-3 and S-5. A split that needs no rounding will do whoever the parties are. */
    private static boolean splitsExactly(Legs legs, long net, LegPrices prices, PriceRange stock) {
        long one = net - stock.low().units() * legs.shares / legs.multiplier;
        long other = net - stock.high().units() * legs.shares / legs.multiplier;
        return prices.exist(Math.min(one, other), Math.max(one, other), options -> {
            long value = (net - options) * legs.multiplier;
            return value % legs.shares == 0 && stock.contains(Price.ofUnits(value / legs.shares));
        });
    }
}
