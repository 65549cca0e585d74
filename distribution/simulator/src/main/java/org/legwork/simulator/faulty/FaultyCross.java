package org.legwork.simulator.faulty;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.Instrument;
import org.legwork.api.LegPricer;
import org.legwork.api.Match;
import org.legwork.api.Order;
import org.legwork.api.OrderType;
import org.legwork.api.Price;
import org.legwork.api.Proposal;
import org.legwork.api.Verdict;

/** A cross that admits anything, and then throws or proposes prices that the kernel must refuse. */
public final class FaultyCross implements OrderType {
    @Override
    public Declaration declaration() {
        return Declaration.of("faulty-cross", "", "Proposes prices that are wrong.");
    }

    @Override
    public boolean isCross() {
        return true;
    }

    @Override
    public Verdict check(Order order, Context context) {
        return Verdict.PASS;
    }

    /** Starts from sound option prices where there are any, so that each of the kernel's checks stands alone. */
    @Override
    public Proposal price(Match match, Context context) {
        Instrument instrument = match.order().instrument();
        LegPricer pricer = context.legPricer(instrument, LegPricer.Rule.NATIONAL);
        boolean hasStock = instrument.shares() != 0;
        List<Price> prices = new ArrayList<>(
                requireNonNull(pricer.split(hasStock ? pricer.range().low() : match.net())));
        switch (Math.floorMod(match.order().id().hashCode(), 4)) {
            case 0 -> prices.set(0, prices.get(0).plus(Price.CENT));
            case 1 -> prices.set(0, prices.get(0).plus(Price.ofUnits(50)));
            case 2 -> prices.add(Price.CENT);
            default -> {
                return hasStock ? Proposal.trade(prices) : Proposal.trade(prices, Price.CENT);
            }
        }
        return hasStock
                ? Proposal.trade(
                        prices, requireNonNull(context.optionClass().stock().bid()))
                : Proposal.trade(prices);
    }
}
