package org.legwork.simulator.check;

import org.legwork.api.Price;

/** P-5: how far an order that enters now may go. */
final class DrillThrough {
    private DrillThrough() {}

    static long reach(Ticket order) {
        Legs legs = order.legs;
        Underlying underlying = legs.underlying;
        boolean hasMarket = legs.isSeries() ? legs.options.get(0).national(order.sign) != 0 : legs.isPriced();
        if (!underlying.switches.drillThrough || order.cross || order.answering != null || !hasMarket) {
            return order.limit;
        }
        long market = legs.cost(order.sign, true);
        if (order.limit <= market) {
            return order.limit;
        }
        long bound = market + buffer(order, market);
        long step = legs.shares == 0 ? Underlying.CENT : 1;
        if (legs.isSeries()) {
            bound = order.sign > 0 ? bound : Math.min(bound, -Underlying.CENT);
            step = underlying.incrementAt(Math.abs(bound));
            bound = order.sign > 0 ? Math.max(bound, step) : bound;
        }
        return Math.min(order.limit, bound - Math.floorMod(bound, step));
    }

    private static long buffer(Ticket order, long market) {
        String own = order.terms.bundleKeys.get("drill");
        Price given = own != null ? Price.parse(own) : order.legs.underlying.switches.drillBuffer;
        long threePercent = 3 * Math.abs(market) / Underlying.DOLLAR;
        return given != null ? given.units() : Underlying.CENT * Math.max(2, Math.min(10, threePercent));
    }
}
