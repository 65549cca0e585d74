package org.legwork.plugin.qccstock;

import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.Instrument;
import org.legwork.api.LegPricer;
import org.legwork.api.Match;
import org.legwork.api.Order;
import org.legwork.api.OrderType;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Proposal;
import org.legwork.api.Reason;
import org.legwork.api.Verdict;
import org.legwork.library.crossrules.ComplexBookPriority;
import org.legwork.library.crossrules.CrossEntry;
import org.legwork.library.crossrules.CrossMarket;
import org.legwork.library.stockrules.NetSplitter;
import org.legwork.library.stockrules.StockEntry;
import org.osgi.service.component.annotations.Component;

/** Crosses options and stock at one net price: the options here, the stock through the member's broker. */
@Component
public final class QccWithStock implements OrderType {
    private static final String COMPLEX_QCC = "complex-qcc";

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "qcc-stock",
                        "21.20(l)(3)",
                        "Crosses options and stock at a net price, and sends the stock to the member's broker.")
                .withNeeds("luld", "reg-sho", "stock-leg-failure");
    }

    @Override
    public boolean isCross() {
        return true;
    }

    @Override
    public Verdict check(Order order, Context context) {
        Instrument instrument = order.instrument();
        if (instrument.shares() == 0) {
            return CrossEntry.check(order).and(() -> CrossEntry.wrongLegs(order, "a stock leg"));
        }
        int options = instrument.legs().size();
        if (options > 1 && !context.isEnabled(COMPLEX_QCC)) {
            return Verdict.stop(Reason.of(
                    "not-enabled",
                    "a cross of " + options + " option legs needs " + COMPLEX_QCC + ", which is not enabled for "
                            + instrument.optionClass().name()));
        }
        return CrossEntry.check(order).and(() -> StockEntry.check(order, context));
    }

    @Override
    public Proposal price(Match match, Context context) {
        Instrument strategy = match.order().instrument();
        Reason obstacle = CrossMarket.obstacleAtAnyPrice(strategy);
        if (obstacle != null) {
            return Proposal.none(obstacle);
        }
        LegPricer pricer = context.legPricer(strategy, LegPricer.Rule.NATIONAL);
        ComplexBookPriority book = strategy.legs().size() > 1 ? new ComplexBookPriority(match.order()) : null;
        PriceRange optionNets = book == null ? pricer.range() : book.narrow(pricer.range());
        NetSplitter splitter = new NetSplitter(match, pricer, optionNets);
        Proposal split = splitter.split();
        if (split != null) {
            return split;
        }
        if (book != null && !hasLegPrices(pricer, optionNets)) {
            return Proposal.none(book.refusal("the options, which can trade at " + pricer.range()));
        }
        return Proposal.none(splitter.whyNone());
    }

    private static boolean hasLegPrices(LegPricer pricer, PriceRange nets) {
        for (Price net = nets.low().ceiling(Price.CENT); nets.contains(net); net = net.plus(Price.CENT)) {
            if (pricer.split(net) != null) {
                return true;
            }
        }
        return false;
    }
}
