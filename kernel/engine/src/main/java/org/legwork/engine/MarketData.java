package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.legwork.api.Order;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Side;
import org.legwork.engine.command.Limit;
import org.legwork.engine.event.Market;
import org.legwork.engine.event.Why;

/** Quotes from other markets, coming in, and an instrument's best prices, going out. */
final class MarketData {
    private final Kernel kernel;
    boolean live = true;

    MarketData(Kernel kernel) {
        this.kernel = kernel;
    }

    void away(String name, long bid, long ask) {
        ListedSeries series = kernel.listings.series(name);
        if (series == null) {
            kernel.events.refused(Why.of("instrument", name + " is not a listed series"));
        } else if (isQuote(bid, ask, Debit.CENT)) {
            series.awayBid = bid == 0 ? Debit.NONE : bid;
            series.awayOffer = ask == 0 ? Debit.NONE : -ask;
            // No order has arrived, so whatever trades now is judged against this quote.
            series.settle(kernel.clock.now);
            kernel.reevaluation.touch(series);
        }
    }

    void stock(String name, long bid, long ask, @Nullable Boolean restricted, @Nullable PriceRange bands) {
        ListedClass listedClass = kernel.listings.classes.get(name);
        if (listedClass == null) {
            kernel.events.refused(Why.of("instrument", "class " + name + " is not listed"));
            return;
        }
        if (!isQuote(bid, ask, 1)) {
            return;
        }
        ListedStock stock = listedClass.stock;
        boolean wasQuoted = stock.isQuoted();
        boolean wasRestricted = stock.restricted;
        stock.bid = bid == 0 ? Debit.NONE : bid;
        stock.offer = ask == 0 ? Debit.NONE : -ask;
        stock.restricted = restricted == null ? wasRestricted : restricted;
        stock.bands = bands == null ? stock.bands : bands;
        if (stock.isQuoted() != wasQuoted || stock.restricted != wasRestricted) {
            kernel.reevaluation.wakeAll(listedClass);
        }
        kernel.reevaluation.touch(stock);
    }

    private boolean isQuote(long bid, long ask, long step) {
        if (Math.min(bid, ask) >= 0 && Math.max(bid, ask) <= Limit.MAX_PRICE && bid % step == 0 && ask % step == 0) {
            return true;
        }
        kernel.events.refused(Why.of(
                "tick",
                "the quote " + Price.ofUnits(bid) + " " + Price.ofUnits(ask) + " is not in steps of "
                        + Price.ofUnits(step) + " from 0 to " + Price.ofUnits(Limit.MAX_PRICE)));
        return false;
    }

    Market market(String name, String broker) {
        Tradable instrument = kernel.listings.instrument(name, broker);
        if (instrument == null) {
            throw new Refusal(kernel.listings.unknown(name));
        }
        if (instrument instanceof WrittenStrategy strategy && strategy.flaw != null) {
            throw new Refusal(strategy.flaw);
        }
        return market(name, instrument);
    }

    static Market market(String name, Tradable instrument) {
        WrittenStrategy strategy = instrument instanceof WrittenStrategy written ? written : null;
        return new Market(
                name,
                strategy != null,
                instrument.bid(),
                instrument.offer(),
                quantityAtBest(instrument, Side.BUY),
                quantityAtBest(instrument, Side.SELL),
                strategy == null ? null : Debit.priceOrNull(Side.SELL, strategy.cost(Side.SELL)),
                strategy == null ? null : Debit.priceOrNull(Side.BUY, strategy.cost(Side.BUY)),
                instrument.nationalBid(),
                instrument.nationalOffer());
    }

    private static long quantityAtBest(Tradable instrument, Side side) {
        long best = instrument.shown(side);
        if (best == Debit.NONE) {
            return 0;
        }
        if (instrument instanceof WrittenStrategy strategy) {
            ComplexBook book = requireNonNull(strategy.listedClass.complexBooks.find(strategy.key));
            return book.side(strategy.bookSide(side))
                    .at(best)
                    .mapToLong(Order::leaves)
                    .sum();
        }
        return ((ListedSeries) instrument).book(side).shownQuantityAt(best);
    }
}
