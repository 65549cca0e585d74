package org.legwork.plugin.maxsize;

import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.Key;
import org.legwork.api.Order;
import org.legwork.api.RiskControl;
import org.legwork.api.Verdict;
import org.osgi.service.component.annotations.Component;

/** Rejects an order whose largest option leg is too large. */
@Component
public final class MaxSize implements RiskControl {
    private static final Key<Integer> CONTRACTS = Key.integer(
                    "contracts", 1, 999_999_999, "The most contracts in an order's largest option leg.")
            .orElse("25000");

    @Override
    public Declaration declaration() {
        return Declaration.of("max-size", "21.17", "Rejects an order whose largest leg has too many contracts.")
                .withSettings(CONTRACTS);
    }

    @Override
    public Verdict admit(Order order, Context context) {
        long contracts = (long) order.quantity() * order.instrument().largestRatio();
        int most = context.setting(CONTRACTS);
        return contracts > most
                ? Verdict.stop(contracts + " contracts in one series is over the maximum of " + most)
                : Verdict.PASS;
    }
}
