package org.legwork.engine;

import java.util.List;
import org.legwork.api.Side;
import org.legwork.engine.command.Terms;
import org.legwork.engine.pricing.Ratios;

/** Trades a complex order against the simple books of its legs. */
final class Legging {
    private final Kernel kernel;

    Legging(Kernel kernel) {
        this.kernel = kernel;
    }

    /** The debit at which the order can leg at least one unit now, or {@link Debit#UNREACHABLE}. */
    long cost(ComplexOrder order) {
        long cost = order.strategy.cost(order.side);
        return cost <= order.maxDebit && mayLeg(order) && units(order) > 0 ? cost : Debit.UNREACHABLE;
    }

    /** a resting order legs as far as it can. */
    void legFromBook(ComplexOrder order) {
        for (long cost = cost(order); order.leaves > 0 && cost != Debit.UNREACHABLE; cost = cost(order)) {
            step(order, cost);
        }
    }

    /** legs the units that fill the Customers at this price, or if there are none, all that it can. */
    void step(ComplexOrder order, long cost) {
        if (!kernel.controls.mayProceed(order, cost) || meetsOwnFirm(order)) {
            return;
        }
        long forCustomers = customerUnits(order);
        int units =
                (int) Math.min(Math.min(order.leaves, units(order)), forCustomers > 0 ? forCustomers : order.leaves);
        long execution = kernel.executions.begin(order, units, cost, 0);
        for (OptionLeg leg : order.strategy.options) {
            BookSide far = far(order, leg);
            kernel.simpleMatcher.allocate(order, leg.series(), far, far.shown, units * leg.contracts());
        }
        kernel.orders.fill(order, units, cost, execution);
    }

    /** The units that it takes to fill every Customer at the legs' best prices. */
    long customerUnits(ComplexOrder order) {
        long units = 0;
        for (OptionLeg leg : order.strategy.options) {
            BookSide far = far(order, leg);
            units = Math.max(units, Ratios.ceilDiv(far.customers.quantityAt(far.shown), leg.contracts()));
        }
        return units;
    }

    /** A unit never spans two prices in a leg. */
    private static long units(ComplexOrder order) {
        long units = Long.MAX_VALUE;
        for (OptionLeg leg : order.strategy.options) {
            BookSide far = far(order, leg);
            units = Math.min(units, far.shown == Debit.NONE ? 0 : far.shownQuantityAt(far.shown) / leg.contracts());
        }
        return units;
    }

    private static BookSide far(ComplexOrder order, OptionLeg leg) {
        return leg.series().book(leg.side(order.side).opposite());
    }

    private static boolean mayLeg(ComplexOrder order) {
        List<OptionLeg> legs = order.strategy.options;
        Terms terms = order.terms;
        if (legs.size() > order.listedClass().settings.leggingMax
                || order.strategy.shares() != 0
                || terms.complexOnly
                || terms.postOnly
                || terms.allOrNone) {
            return false;
        }
        boolean buysAny = legs.stream().anyMatch(leg -> leg.side(order.side) == Side.BUY);
        boolean sellsAny = legs.stream().anyMatch(leg -> leg.side(order.side) == Side.SELL);
        if (buysAny != sellsAny) {
            boolean oneRight = legs.get(0).series().symbol().right()
                    == legs.get(1).series().symbol().right();
            if (legs.size() > 2 || (oneRight && !order.isCustomer())) {
                return false;
            }
        }
        return !(buysAny && lacksMarket(legs, Side.BUY)) && !(sellsAny && lacksMarket(legs, Side.SELL));
    }

    private static boolean lacksMarket(List<OptionLeg> legs, Side side) {
        return legs.stream().anyMatch(leg -> leg.series().nationalCost(side) == Debit.UNREACHABLE);
    }

    /** Cancels an order that would leg into its own firm's, and tells whether it did. */
    private boolean meetsOwnFirm(ComplexOrder order) {
        if (order.terms.prevention == null) {
            return false;
        }
        for (OptionLeg leg : order.strategy.options) {
            BookSide far = far(order, leg);
            for (Ladder ladder : List.of(far.customers, far.others)) {
                SimpleOrder own = SimpleMatcher.ownAt(order, ladder, far.shown);
                if (own != null) {
                    kernel.orders.cancel(order, kernel.routine.prevented(own));
                    return true;
                }
            }
        }
        return false;
    }
}
