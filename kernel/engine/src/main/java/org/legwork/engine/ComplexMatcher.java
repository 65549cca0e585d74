package org.legwork.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Side;
import org.legwork.api.TimeInForce;
import org.legwork.engine.command.Limit;
import org.legwork.engine.event.Why;

/** The complex book's rules: the order in which an order trades, and where it rests (X-7, S-4). */
final class ComplexMatcher {
    private final Kernel kernel;

    ComplexMatcher(Kernel kernel) {
        this.kernel = kernel;
    }

    void enter(ComplexOrder order, boolean mayAuction) {
        if (mayAuction && kernel.auctions.start(order)) {
            return;
        }
        if (order.terms.allOrNone) {
            kernel.orders.cancel(
                    order,
                    Why.of("aon", "an all-or-none complex order trades only in an auction, and it started none"));
            return;
        }
        long taken = Math.min(order.strategy.cost(order.side), -order.farSide().shown());
        if (order.terms.postOnly && order.maxDebit >= taken) {
            kernel.orders.cancel(order, kernel.routine.of(Routine.Kind.POST_ONLY, order, taken));
            return;
        }
        kernel.auctions.endForBetter(order);
        execute(order, List.of(), false);
    }

    /** Trades an order with the legs, the book and its auction's responses, then rests or cancels what is left. */
    void execute(ComplexOrder order, Collection<ComplexOrder> responses, boolean proRata) {
        try {
            if (order.terms.allOrNone) {
                takeAllOrNone(order, responses, proRata);
            } else if (!order.terms.postOnly) {
                take(order, responses, proRata);
            }
            if (order.leaves > 0) {
                dispose(order);
            }
        } catch (Fault fault) {
            kernel.orders.cancel(order, fault.why);
        }
    }

    private void take(ComplexOrder order, Collection<ComplexOrder> responses, boolean proRata) {
        boolean hasStock = order.strategy.shares() != 0;
        int size = order.leaves;
        while (order.leaves > 0) {
            long legging = kernel.legging.cost(order);
            // A split with stock depends on the quantity, so such pairs are priced one at a time.
            long enough = proRata ? Long.MAX_VALUE : hasStock ? 1 : order.leaves;
            List<Pairing.Pair> pairs =
                    kernel.pairing.pairs(order, responses, Math.min(order.maxDebit, legging), enough);
            long best = pairs.isEmpty() ? Debit.UNREACHABLE : pairs.get(0).debit();
            if (best < legging || (!pairs.isEmpty() && kernel.legging.customerUnits(order) == 0)) {
                List<Pairing.Pair> atBest = pairs.stream()
                        .takeWhile(pair -> pair.debit() == best)
                        .limit(hasStock ? 1 : Long.MAX_VALUE)
                        .toList();
                meetAll(order, size, atBest, proRata);
            } else if (legging != Debit.UNREACHABLE) {
                kernel.legging.step(order, legging);
            } else {
                return;
            }
        }
    }

    private void meetAll(ComplexOrder order, int size, List<Pairing.Pair> atOnePrice, boolean proRata) {
        if (proRata) {
            kernel.auctions.shareProRata(order, size, atOnePrice);
        } else {
            atOnePrice.forEach(pair -> meet(order, pair));
        }
    }

    private void meet(ComplexOrder incoming, Pairing.Pair pair) {
        if (incoming.leaves == 0) {
            return;
        }
        if (incoming.mayNotTradeWith(pair.resting())) {
            kernel.orders.prevent(incoming, pair.resting());
        } else {
            kernel.pairing.trade(incoming, pair, Math.min(incoming.leaves, pair.resting().leaves));
        }
    }

    /** Every bundle is asked before the first trade, so none can stop the order halfway. */
    private void takeAllOrNone(ComplexOrder order, Collection<ComplexOrder> responses, boolean proRata) {
        int size = order.leaves;
        long bestFill = order.bestFillDebit;
        List<Pairing.Pair> plan = planToFill(order, responses, proRata);
        order.bestFillDebit = bestFill;
        plan.stream()
                .collect(Collectors.groupingBy(Pairing.Pair::debit, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(atOnePrice -> meetAll(order, size, atOnePrice, proRata));
    }

    /** The pairs that fill it inside the SBBO, or none. Pro-rata meets all the orders at a price, even once it has enough. */
    private List<Pairing.Pair> planToFill(ComplexOrder order, Collection<ComplexOrder> responses, boolean proRata) {
        List<Pairing.Pair> plan = new ArrayList<>();
        long reach = Math.min(order.maxDebit, order.strategy.cost(order.side) - 1);
        long wanted = order.leaves;
        long wantedAtPrice = wanted;
        int packages = kernel.packages.waiting.size();
        long debit = Debit.NONE;
        for (Pairing.Pair pair : kernel.pairing.pairs(order, responses, reach, Long.MAX_VALUE)) {
            if (!proRata || pair.debit() != debit) {
                wantedAtPrice = wanted;
                debit = pair.debit();
            }
            if (wantedAtPrice <= 0) {
                break;
            } else if (order.mayNotTradeWith(pair.resting())) {
                if (!Orders.survives(order, wantedAtPrice, pair.resting())) {
                    return List.of();
                }
                plan.add(pair);
            } else if (!kernel.controls.wouldProceed(order, debit)) {
                return List.of();
            } else if (kernel.controls.wouldProceed(pair.resting(), -debit)
                    && (order.strategy.shares() == 0 || packages++ < kernel.limits.of(Limit.STOCK_LEGS))) {
                plan.add(pair);
                wanted -= pair.resting().leaves;
                // A control may judge the next price by those before it.
                order.bestFillDebit = Math.min(order.bestFillDebit, debit);
            }
        }
        return wanted <= 0 ? plan : List.of();
    }

    /** two resting orders trade if they now can. The later is the incoming one, unless it is Post Only. */
    void tradeOnBook(ComplexOrder one, ComplexOrder other) {
        boolean oneTakes = other.terms.postOnly || (!one.terms.postOnly && one.sequence > other.sequence);
        ComplexOrder incoming = oneTakes ? one : other;
        try {
            Pairing.Pair pair = incoming.terms.postOnly
                    ? null
                    : kernel.pairing.nearest(incoming, oneTakes ? other : one, incoming.maxDebit);
            if (pair != null) {
                meet(incoming, pair);
            }
        } catch (Fault fault) {
            kernel.orders.cancel(incoming, fault.why);
        }
    }

    private void dispose(ComplexOrder order) {
        if (order.terms.allOrNone) {
            kernel.orders.cancel(order, Why.of("aon", "fewer than " + order.leaves + " could trade inside the SBBO"));
            return;
        }
        if (order.terms.timeInForce == TimeInForce.IOC) {
            kernel.orders.cancel(order, kernel.routine.of(Routine.Kind.IOC, order, order.maxDebit));
            return;
        }
        long debit = restingDebit(order);
        if (!Debit.isPrice(debit)) {
            kernel.orders.cancel(order, kernel.routine.of(Routine.Kind.NO_MARKET, order, debit));
        } else if (kernel.controls.mayProceed(order, debit)) {
            show(order, debit);
            kernel.reevaluation.wake(order.book());
        }
    }

    /** a resting order follows the far SBBO. */
    void reprice(ComplexOrder order) {
        long cost = order.strategy.cost(order.side);
        if (cost == Debit.UNREACHABLE) {
            return;
        }
        if (order.terms.postOnly && order.maxDebit >= cost) {
            kernel.orders.cancel(order, kernel.routine.of(Routine.Kind.POST_ONLY, order, cost));
            return;
        }
        try {
            long debit = restingDebit(order);
            if (debit != order.shownDebit && kernel.controls.mayProceed(order, debit)) {
                order.nearSide().remove(order);
                show(order, debit);
            }
        } catch (Fault fault) {
            kernel.orders.cancel(order, fault.why);
        }
    }

    private void show(ComplexOrder order, long debit) {
        boolean moved = debit != order.shownDebit;
        order.shownDebit = debit;
        order.place = LiveOrder.Place.BOOK;
        order.nearSide().add(order);
        if (moved) {
            kernel.events.booked(order, Debit.of(order.side, debit));
        }
        kernel.controls.onBooked(order);
    }

    private long restingDebit(ComplexOrder order) {
        long cost = order.strategy.cost(order.side);
        long permitted = permittedCost(order);
        if (permitted != cost && order.maxDebit > permitted) {
            return permitted;
        }
        return order.maxDebit >= cost ? cost - Debit.CENT : order.maxDebit;
    }

    /** S-4: the far SBBO, worked out with the nearest stock price that the controls permit this order. */
    long permittedCost(ComplexOrder order) {
        WrittenStrategy strategy = order.strategy;
        ListedStock stock = strategy.listedClass.stock;
        if (strategy.shares() == 0 || !stock.isQuoted()) {
            return strategy.cost(order.side);
        }
        Side stockSide = strategy.stockSide(order.side);
        Price far = Debit.price(stockSide, stock.cost(stockSide));
        PriceRange permitted = kernel.controls.stockRange(order);
        // With no price permitted at all, the order still keeps short of the end that it pushes against.
        Price nearest = stockSide == Side.BUY
                ? far.max(permitted.low()).min(permitted.high())
                : far.min(permitted.high()).max(permitted.low());
        return strategy.costWithStockAt(order.side, Debit.of(stockSide, nearest.units()));
    }
}
