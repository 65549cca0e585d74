package org.legwork.example.notional;

import java.util.Map;
import java.util.TreeMap;
import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.Key;
import org.legwork.api.Order;
import org.legwork.api.Price;
import org.legwork.api.RiskControl;
import org.legwork.api.Verdict;
import org.legwork.api.Workspace;
import org.osgi.service.component.annotations.Component;

/**
 * Rejects an order that could take its firm past a number of dollars traded in the day. The kernel keeps the totals, so
 * they outlast an upgrade and a restart.
 */
@Component
public final class NotionalLimit implements RiskControl {
    private static final Key<Price> DOLLARS = Key.price(
                    "dollars",
                    "1",
                    "100000000000",
                    "What a firm may trade in a day, in all the classes that have this on.")
            .orElse("1000000");

    @Override
    public Declaration declaration() {
        return Declaration.of("notional-limit", "", "Limits the dollars that a firm trades in a day.")
                .withSettings(DOLLARS);
    }

    @Override
    public Verdict admit(Order order, Context context) {
        Price price = order.limit() != null ? order.limit() : order.instrument().nationalAgainst(order.side());
        if (price == null) {
            return Verdict.stop("a market order cannot be valued with no national market");
        }
        Price limit = context.setting(DOLLARS);
        Map<String, Price> totals = new TreeMap<>();
        for (Order party : order.parties()) {
            Price traded = totals.getOrDefault(party.firm(), context.recallPrice(party.firm()));
            Price total = traded.plus(party.instrument().notional(party.leaves(), price));
            if (total.isAbove(limit)) {
                return Verdict.stop(party.firm() + " would reach $" + total + " today, over its limit of $" + limit);
            }
            totals.put(party.firm(), total);
        }
        return Verdict.PASS;
    }

    @Override
    public void onTraded(Order order, int quantity, Price price, Workspace workspace) {
        Price traded = workspace.recallPrice(order.firm());
        workspace.remember(order.firm(), traded.plus(order.instrument().notional(quantity, price)));
    }

    @Override
    public void onClose(Workspace workspace) {
        workspace.forgetAll();
    }
}
