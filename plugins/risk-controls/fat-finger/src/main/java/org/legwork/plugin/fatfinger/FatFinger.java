package org.legwork.plugin.fatfinger;

import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.Key;
import org.legwork.api.Order;
import org.legwork.api.Price;
import org.legwork.api.RiskControl;
import org.legwork.api.Side;
import org.legwork.api.Verdict;
import org.osgi.service.component.annotations.Component;

/** Rejects a buy priced too far above the national offer, and a sell too far below the national bid. */
@Component
public final class FatFinger implements RiskControl {
    private static final Key<Price> BUFFER = Key.price(
                    "buffer", "0", "10000", "How far through the national market a limit may be.")
            .orElse("0");

    @Override
    public Declaration declaration() {
        return Declaration.of("fat-finger", "21.17", "Rejects a limit that is too far through the national market.")
                .withSettings(BUFFER);
    }

    @Override
    public Verdict admit(Order order, Context context) {
        Price buffer = context.setting(BUFFER);
        if (!order.isThroughMarketBy(buffer) || order.limit() == null) {
            return Verdict.PASS;
        }
        Price limit = order.limit();
        Price market = order.instrument().nationalAgainst(order.side());
        return Verdict.stop(
                order.side() == Side.BUY
                        ? "buy at " + limit + " is above the national offer " + market + " plus buffer " + buffer
                        : "sell at " + limit + " is below the national bid " + market + " minus buffer " + buffer);
    }
}
