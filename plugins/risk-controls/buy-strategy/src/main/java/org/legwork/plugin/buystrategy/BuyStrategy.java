package org.legwork.plugin.buystrategy;

import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.Leg;
import org.legwork.api.Order;
import org.legwork.api.Price;
import org.legwork.api.RiskControl;
import org.legwork.api.Strategy;
import org.legwork.api.Verdict;
import org.osgi.service.component.annotations.Component;

/** Rejects an order that buys every leg for less than a cent a contract. A market order can only pay more. */
@Component
public final class BuyStrategy implements RiskControl {
    @Override
    public Declaration declaration() {
        return Declaration.of(
                "buy-strategy",
                "21.17(b)",
                "Rejects a strategy of options, all bought, for less than a cent a contract.");
    }

    @Override
    public Verdict admit(Order order, Context context) {
        Price limit = order.limit();
        if (limit == null || !(order.instrument() instanceof Strategy strategy) || strategy.shares() != 0) {
            return Verdict.PASS;
        }
        long contracts = 0;
        for (Leg leg : strategy.legs()) {
            int bought = leg.ratio() * order.side().sign();
            if (bought < 0) {
                return Verdict.PASS;
            }
            contracts += bought;
        }
        Price paid = limit.times(order.side().sign());
        Price least = Price.CENT.times(contracts);
        return paid.isBelow(least)
                ? Verdict.stop(
                        "buying " + contracts + " contracts for " + paid + " is below " + least + ", a cent for each")
                : Verdict.PASS;
    }
}
