package org.legwork.plugin.qcc;

import java.util.List;
import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.Instrument;
import org.legwork.api.Match;
import org.legwork.api.Order;
import org.legwork.api.OrderType;
import org.legwork.api.Price;
import org.legwork.api.Proposal;
import org.legwork.api.Reason;
import org.legwork.api.Series;
import org.legwork.api.Verdict;
import org.legwork.library.crossrules.CrossEntry;
import org.legwork.library.crossrules.CrossMarket;
import org.osgi.service.component.annotations.Component;

/** Crosses a large order in one series without exposure, within the NBBO and never at a Priority Customer's price. */
@Component
public final class Qcc implements OrderType {
    @Override
    public Declaration declaration() {
        return Declaration.of(
                "qcc", CrossEntry.RULE, "Crosses at least 1,000 contracts of one series on entry, without exposure.");
    }

    @Override
    public boolean isCross() {
        return true;
    }

    @Override
    public Verdict check(Order order, Context context) {
        return CrossEntry.check(order)
                .and(() -> order.instrument() instanceof Series
                        ? Verdict.PASS
                        : CrossEntry.wrongLegs(order, "one series"));
    }

    @Override
    public Proposal price(Match match, Context context) {
        Instrument series = match.order().instrument();
        Price price = match.net();
        Reason obstacle = CrossMarket.obstacleAt(series, price);
        if (obstacle != null) {
            return Proposal.none(obstacle);
        }
        if (series.hasCustomerAt(price)) {
            return Proposal.none(Reason.of(
                    "customer-priority", "a Priority Customer order rests at " + price + " in " + series.name()));
        }
        return Proposal.trade(List.of(price));
    }
}
