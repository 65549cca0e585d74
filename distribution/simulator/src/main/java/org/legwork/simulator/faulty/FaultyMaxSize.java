package org.legwork.simulator.faulty;

import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.Key;
import org.legwork.api.Order;
import org.legwork.api.RiskControl;
import org.legwork.api.Verdict;

/** A bad release of {@code max-size}: it installs as an upgrade, and then fails on every order until rolled back. */
public final class FaultyMaxSize implements RiskControl {
    @Override
    public Declaration declaration() {
        return Declaration.of("max-size", "", "Throws on every order.")
                .withSettings(Key.text("contracts", "Taken, so that the upgrade is."));
    }

    @Override
    public Verdict admit(Order order, Context context) {
        throw new IllegalStateException("it was made to");
    }
}
