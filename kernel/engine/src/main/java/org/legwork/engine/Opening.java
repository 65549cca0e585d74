package org.legwork.engine;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Side;
import org.legwork.api.TimeInForce;
import org.legwork.engine.command.Limit;
import org.legwork.engine.event.Why;
import org.legwork.engine.pricing.OpeningPrice;

/** Opens one series (O-2) or one strategy (O-3), given all its resting and queued orders. */
final class Opening {
    private static final Comparator<LiveOrder> BY_PRICE = Comparator.comparingLong(order -> -order.maxDebit);

    private final Kernel kernel;

    Opening(Kernel kernel) {
        this.kernel = kernel;
    }

    void open(ListedSeries series, List<SimpleOrder> orders) {
        if (orders.isEmpty()) {
            return;
        }
        orders.forEach(kernel.orders::withdraw);
        Comparator<LiveOrder> priority =
                BY_PRICE.thenComparing(order -> !order.isCustomer()).thenComparing(Orders.BY_TIME);
        List<SimpleOrder> buys = taking(orders, order -> order.side == Side.BUY, priority);
        List<SimpleOrder> sells = taking(orders, order -> order.side == Side.SELL, priority);
        long low = Math.max(Debit.CENT, series.awayBid);
        long high = Math.min(Limit.MAX_PRICE, -series.awayOffer);
        doubledCentre(series, orders)
                .ifPresent(centre -> interest(buys, sells)
                        .find(low, high, centre, series.listedClass.settings.tick::allows)
                        .ifPresent(price -> fill(buys, sells, price, (later, earlier, debit) -> {
                            if (kernel.controls.mayProceed(later, debit)
                                    && kernel.controls.mayProceed(earlier, -debit)) {
                                kernel.simpleMatcher.trade(
                                        later, earlier, Math.min(later.leaves, earlier.leaves), -debit);
                            }
                        })));
        enterLeftovers(orders, kernel.simpleMatcher::enter);
    }

    /** The away midpoint; else halfway between the lowest and highest limit; else the one away price there is. */
    private static OptionalLong doubledCentre(ListedSeries series, List<SimpleOrder> orders) {
        if (series.awayBid != Debit.NONE && series.awayOffer != Debit.NONE) {
            return OptionalLong.of(series.awayBid - series.awayOffer);
        }
        long[] limits = orders.stream()
                .filter(order -> !order.terms.allOrNone && Debit.isPrice(order.maxDebit))
                .mapToLong(order -> Math.abs(order.maxDebit))
                .sorted()
                .toArray();
        if (limits.length > 0) {
            return OptionalLong.of(limits[0] + limits[limits.length - 1]);
        }
        long away = Math.max(series.awayBid, series.awayOffer);
        return away == Debit.NONE ? OptionalLong.empty() : OptionalLong.of(2 * Math.abs(away));
    }

    void open(ComplexBook book, List<ComplexOrder> orders) {
        orders.forEach(kernel.orders::withdraw);
        WrittenStrategy strategy = book.strategy;
        Comparator<LiveOrder> priority = BY_PRICE.thenComparing(Orders.BY_TIME);
        List<ComplexOrder> buys = taking(orders, order -> order.nearSide() == book.written(Side.BUY), priority);
        List<ComplexOrder> sells = taking(orders, order -> order.nearSide() == book.written(Side.SELL), priority);
        long low = -strategy.nationalCost(Side.SELL);
        long high = strategy.nationalCost(Side.BUY);
        if (!buys.isEmpty() && !sells.isEmpty() && high != Debit.UNREACHABLE) {
            interest(buys, sells)
                    .find(low, high, low + high, price -> pair(buys.get(0), sells.get(0), price) != null)
                    .ifPresent(price -> fill(buys, sells, price, (later, earlier, debit) -> {
                        Pairing.Pair pair = pair(later, earlier, debit);
                        if (pair != null) {
                            kernel.pairing.trade(later, pair, Math.min(later.leaves, earlier.leaves));
                        }
                    }));
        }
        enterLeftovers(orders, order -> kernel.complexMatcher.enter(order, false));
    }

    private Pairing.@Nullable Pair pair(ComplexOrder incoming, ComplexOrder resting, long debit) {
        try {
            return incoming.leaves == 0 ? null : kernel.pairing.at(incoming, resting, debit);
        } catch (Fault fault) {
            kernel.orders.cancel(incoming, fault.why);
            return null;
        }
    }

    /** One side's orders in priority. All-or-none orders sit the opening out. */
    private static <O extends LiveOrder> List<O> taking(
            List<O> orders, Predicate<O> side, Comparator<LiveOrder> priority) {
        return orders.stream()
                .filter(order -> side.test(order) && !order.terms.allOrNone)
                .sorted(priority)
                .toList();
    }

    private static OpeningPrice interest(List<? extends LiveOrder> buys, List<? extends LiveOrder> sells) {
        OpeningPrice interest = new OpeningPrice();
        buys.forEach(order -> interest.add(Side.BUY, order.maxDebit, order.leaves));
        sells.forEach(order -> interest.add(Side.SELL, -order.maxDebit, order.leaves));
        return interest;
    }

    private interface Meeting<O> {
        void trade(O later, O earlier, long debitOfLater);
    }

    private static <O extends LiveOrder> void fill(List<O> buys, List<O> sells, long price, Meeting<O> meeting) {
        int firstLive = 0;
        for (O buy : buys) {
            for (int i = firstLive; i < sells.size() && buy.leaves > 0 && buy.maxDebit >= price; i++) {
                O sell = sells.get(i);
                if (sell.maxDebit < -price) {
                    break;
                } else if (sell.leaves > 0 && buy.sequence > sell.sequence) {
                    meeting.trade(buy, sell, price);
                } else if (sell.leaves > 0) {
                    meeting.trade(sell, buy, -price);
                }
                firstLive += i == firstLive && sell.leaves == 0 ? 1 : 0;
            }
        }
    }

    private <O extends LiveOrder> void enterLeftovers(List<O> orders, Consumer<O> asNew) {
        orders.sort(Orders.BY_TIME);
        for (O order : orders) {
            if (order.leaves > 0 && order.terms.timeInForce == TimeInForce.OPG) {
                kernel.orders.cancel(order, Why.of("opg", order.leaves + " did not trade at the opening"));
            } else if (order.leaves > 0) {
                asNew.accept(order);
            }
        }
    }
}
