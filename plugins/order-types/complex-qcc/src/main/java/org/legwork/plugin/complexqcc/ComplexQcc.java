package org.legwork.plugin.complexqcc;

import java.util.List;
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
import org.legwork.api.Strategy;
import org.legwork.api.Verdict;
import org.legwork.library.crossrules.ComplexBookPriority;
import org.legwork.library.crossrules.CrossEntry;
import org.legwork.library.crossrules.CrossMarket;
import org.osgi.service.component.annotations.Component;

/** Crosses a large options-only strategy without exposure, each leg within its NBBO and the net inside the book. */
@Component
public final class ComplexQcc implements OrderType {
    @Override
    public Declaration declaration() {
        return Declaration.of(
                "complex-qcc",
                CrossEntry.RULE,
                "Crosses a strategy of at least 1,000 contracts a leg on entry, without exposure.");
    }

    @Override
    public boolean isCross() {
        return true;
    }

    @Override
    public Verdict check(Order order, Context context) {
        boolean fits = order.instrument() instanceof Strategy strategy && strategy.shares() == 0;
        return CrossEntry.check(order)
                .and(() -> fits ? Verdict.PASS : CrossEntry.wrongLegs(order, "several option legs and no stock"));
    }

    @Override
    public Proposal price(Match match, Context context) {
        Instrument strategy = match.order().instrument();
        Price net = match.net();
        Reason obstacle = CrossMarket.obstacleAt(strategy, net);
        if (obstacle != null) {
            return Proposal.none(obstacle);
        }
        List<Price> legPrices =
                context.legPricer(strategy, LegPricer.Rule.NATIONAL).split(net);
        if (legPrices == null) {
            return Proposal.none(CrossMarket.noLegPrices(strategy, net));
        }
        ComplexBookPriority book = new ComplexBookPriority(match.order());
        return book.narrow(new PriceRange(net, net)).isEmpty()
                ? Proposal.none(book.refusal("a cross at " + net))
                : Proposal.trade(legPrices);
    }
}
