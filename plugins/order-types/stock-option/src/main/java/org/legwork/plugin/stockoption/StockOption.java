package org.legwork.plugin.stockoption;

import static java.util.Objects.requireNonNullElse;

import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.LegPricer;
import org.legwork.api.Match;
import org.legwork.api.Order;
import org.legwork.api.OrderType;
import org.legwork.api.Proposal;
import org.legwork.api.Reason;
import org.legwork.api.Stock;
import org.legwork.api.Verdict;
import org.legwork.library.stockrules.NetSplitter;
import org.legwork.library.stockrules.StockEntry;
import org.osgi.service.component.annotations.Component;

/** Orders for options and stock at one net price, which rest on the complex book and trade with each other. */
@Component
public final class StockOption implements OrderType {
    // No member sees this: the book just tries its next price, so a sentence with numbers would be built for nothing.
    private static final Proposal NO_SPLIT =
            Proposal.none(Reason.of("net-price", "no permitted option and stock prices add up to the net price"));

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "stock-option",
                        "21.20(l)(2)",
                        "Trades strategies with a stock leg on the complex book, and sends the stock to a broker.")
                .withNeeds("luld", "reg-sho", "stock-buffer", "stock-leg-failure");
    }

    @Override
    public boolean isCross() {
        return false;
    }

    @Override
    public boolean isDefaultWithStock() {
        return true;
    }

    @Override
    public Verdict check(Order order, Context context) {
        if (order.instrument().shares() == 0) {
            return Verdict.stop(Reason.of(
                    "legs",
                    "a stock-option order needs a stock leg, and "
                            + order.instrument().name() + " has none"));
        }
        return StockEntry.check(order, context);
    }

    @Override
    public Proposal price(Match match, Context context) {
        // The quote that the orders were admitted on may have gone since.
        Stock stock = context.optionClass().stock();
        if (stock.bid() == null || stock.offer() == null) {
            return NO_SPLIT;
        }
        LegPricer pricer = context.legPricer(match.order().instrument(), LegPricer.Rule.BOOK);
        return requireNonNullElse(new NetSplitter(match, pricer, pricer.range()).split(), NO_SPLIT);
    }
}
