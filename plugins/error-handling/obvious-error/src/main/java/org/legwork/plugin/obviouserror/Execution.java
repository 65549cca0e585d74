package org.legwork.plugin.obviouserror;

import java.util.List;
import java.util.function.Function;
import org.legwork.api.Context;
import org.legwork.api.Price;
import org.legwork.api.Reason;
import org.legwork.api.Ruling;
import org.legwork.api.Side;
import org.legwork.api.Trade;

/** The trades that stand or fall together: the legs of a strategy's execution, or a simple trade alone. */
record Execution(List<Trade> trades) {
    static Execution of(Trade trade, Context context) {
        return new Execution(strategiesIn(trade) == 0 ? List.of(trade) : context.execution(trade.execution()));
    }

    /** The same for all the trades of one execution. */
    static long idOf(Trade trade) {
        return strategiesIn(trade) == 0 ? trade.id() : trade.execution();
    }

    static boolean isComplexAgainstComplex(Trade trade) {
        return strategiesIn(trade) == 2 && trade.stockLegId() == 0;
    }

    /** Whether it is a leg of a legged order or of a package, which is adjusted even for a Customer. */
    static boolean isLeggedOrWithStock(Trade trade) {
        return strategiesIn(trade) == 1 || trade.stockLegId() != 0;
    }

    private static int strategiesIn(Trade trade) {
        return (trade.party(Side.BUY).isStrategy() ? 1 : 0)
                + (trade.party(Side.SELL).isStrategy() ? 1 : 0);
    }

    /** Nullifies all of it on account of one trade. Of a package, the kernel takes the rest. */
    List<Ruling> nullify(Trade cause, Reason why) {
        return (cause.stockLegId() == 0 ? trades : List.of(cause))
                .stream()
                        .filter(trade -> trade.status() != Trade.Status.NULLIFIED)
                        .map(trade -> Ruling.nullify(trade, why))
                        .toList();
    }

    /** Whether the order on {@code side} of {@code trade} would be through its limit with the trades at these prices. */
    boolean breaksLimit(Trade trade, Side side, Function<Trade, Price> prices) {
        Trade.Party party = trade.party(side);
        Price limit = party.limit();
        if (limit == null) {
            return false;
        }
        if (!party.isStrategy()) {
            return side.beyond(prices.apply(trade), limit).isAbove(Price.ZERO);
        }
        Price extraCost = Price.ZERO;
        for (Trade leg : trades) {
            for (Side taken : Side.values()) {
                if (isSameOrder(leg.party(taken), party)) {
                    extraCost = extraCost.plus(
                            taken.beyond(prices.apply(leg), leg.originalPrice()).times(leg.quantity()));
                }
            }
        }
        return extraCost.isAbove(party.side().beyond(limit, party.netPrice()).times(party.units()));
    }

    /** The strategy that the incoming order bought, priced on these quotes for its legs. */
    Quote net(Function<Trade, Quote> quotes) {
        Price bid = Price.ZERO;
        Price offer = Price.ZERO;
        for (Trade leg : trades) {
            Quote quote = leg.incomingSide() == Side.BUY
                    ? quotes.apply(leg)
                    : quotes.apply(leg).inverted();
            bid = bid.plus(quote.bid().times(leg.quantity()));
            offer = offer.plus(quote.offer().times(leg.quantity()));
        }
        int units = incoming().units();
        return new Quote(Price.ofUnits(bid.units() / units), Price.ofUnits(offer.units() / units));
    }

    /** What the incoming order paid for one unit. */
    Price netPaid() {
        return incoming().netPrice().times(incoming().side().sign());
    }

    private Trade.Party incoming() {
        return trades.get(0).party(trades.get(0).incomingSide());
    }

    private static boolean isSameOrder(Trade.Party one, Trade.Party other) {
        return one.orderId().equals(other.orderId()) && one.firm().equals(other.firm());
    }
}
