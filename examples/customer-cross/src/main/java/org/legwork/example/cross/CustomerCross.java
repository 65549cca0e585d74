package org.legwork.example.cross;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.Instrument;
import org.legwork.api.Key;
import org.legwork.api.Match;
import org.legwork.api.Order;
import org.legwork.api.OrderType;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Proposal;
import org.legwork.api.Reason;
import org.legwork.api.Series;
import org.legwork.api.Verdict;
import org.osgi.service.component.annotations.Component;

/** Crosses Priority Customers' orders in one series on entry, within the NBBO and never ahead of a resting Customer. */
@Component
public final class CustomerCross implements OrderType {
    private static final Key<Boolean> IMPROVE = Key.flag("improve", "Whether it must trade strictly inside the NBBO.")
            .orElse("no");

    @Override
    public Declaration declaration() {
        return Declaration.of("customer-cross", "", "Crosses a Priority Customer's order with another's, on entry.")
                .withOrderKeys(IMPROVE);
    }

    @Override
    public boolean isCross() {
        return true;
    }

    @Override
    public Verdict check(Order order, Context context) {
        if (!(order.instrument() instanceof Series)) {
            return Verdict.stop(Reason.of("legs", "a customer cross is for one series"));
        }
        if (!order.parties().stream().allMatch(Order::isCustomer)) {
            return Verdict.stop(Reason.of("capacity", "both sides must be Priority Customers"));
        }
        return OrderType.checkCross(order);
    }

    @Override
    public Proposal price(Match match, Context context) {
        Instrument series = match.order().instrument();
        Price price = match.net();
        Price offer = series.nationalOffer();
        if (offer == null) {
            return Proposal.none(Reason.of("no-market", series.name() + " has no national offer"));
        }
        Price bid = requireNonNullElse(series.nationalBid(), Price.ZERO);
        Price margin = Boolean.TRUE.equals(match.order().key(IMPROVE)) ? Price.CENT : Price.ZERO;
        PriceRange allowed = new PriceRange(bid.plus(margin), offer.minus(margin));
        if (!allowed.contains(price)) {
            return Proposal.none(Reason.of("outside-nbbo", price + " is outside " + allowed));
        }
        return series.hasCustomerAt(price)
                ? Proposal.none(Reason.of("customer-priority", "a Priority Customer order rests at " + price))
                : Proposal.trade(List.of(price));
    }
}
