package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Match;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Reason;
import org.legwork.api.Verdict;
import org.legwork.engine.event.Why;

/** Puts the kernel's questions to a class's risk controls. One in shadow stops nothing, and is flagged instead (K-1). */
final class Controls {
    /** An order to cancel once the matcher is done with it. Its number shows whether it is still the same order. */
    private record Faulted(LiveOrder order, long number, Why why) {}

    private final Kernel kernel;
    private final ArrayDeque<Faulted> faulted = new ArrayDeque<>();

    Controls(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Why the order is stopped, or null. */
    @Nullable
    Why admit(LiveOrder order) {
        for (Enablement control : order.listedClass().hooks.admit) {
            Why why;
            try {
                why = control.explain(control.control().admit(order, control));
            } catch (Throwable thrown) {
                why = control.alert(order.id, thrown);
            }
            if (why != null && stops(control, order, why)) {
                return why;
            }
        }
        return null;
    }

    private boolean stops(Enablement control, LiveOrder order, Why why) {
        if (control.shadow) {
            kernel.events.flagged(order, why);
        }
        return !control.shadow;
    }

    /** Tells of an accepted order, and whether it is still live. */
    boolean onAccepted(LiveOrder order) {
        try {
            tellAccepted(order);
            return true;
        } catch (Fault fault) {
            kernel.orders.cancel(order, fault.why);
            return false;
        }
    }

    void tellAccepted(LiveOrder order) {
        for (Enablement control : order.listedClass().hooks.onAccepted) {
            try {
                control.control().onAccepted(order, control);
            } catch (Throwable thrown) {
                Why why = control.alert(order.id, thrown);
                if (stops(control, order, why)) {
                    throw new Fault(why);
                }
            }
        }
    }

    /** Holds an order to the tightest collar, and tells whether it is still live. */
    boolean collar(LiveOrder order) {
        for (Enablement control : order.listedClass().hooks.collar) {
            try {
                Price collar = control.control().collar(order, control);
                if (collar != null && Debit.of(order.side, collar.units()) < order.limitDebit) {
                    hold(order, control, collar);
                }
            } catch (Throwable thrown) {
                Why why = control.alert(order.id, thrown);
                if (stops(control, order, why)) {
                    kernel.orders.cancel(order, why);
                    return false;
                }
            }
        }
        return true;
    }

    private void hold(LiveOrder order, Enablement control, Price collar) {
        Why unfit = kernel.admission.checkNumbers(1, collar.units(), order.tradable());
        if (unfit != null) {
            throw new Nonsense("its collar will not do: " + unfit.text());
        }
        long debit = Debit.of(order.side, collar.units());
        Supervision supervision = Supervision.of(order);
        if (!control.shadow && debit < order.maxDebit) {
            supervision.heldBy = control;
            order.maxDebit = debit;
        } else if (control.shadow && (supervision.shadowedBy == null || debit < supervision.shadowDebit)) {
            supervision.shadowedBy = control;
            supervision.shadowDebit = debit;
        }
    }

    /** Asked before an order trades or rests at a debit. A market order that may not is cancelled. */
    boolean mayProceed(LiveOrder order, long debit) {
        return mayProceed(order, debit, false);
    }

    /** If {@link #wouldProceed} has {@code cleared} the trade, only the controls in shadow are still to be asked. */
    boolean mayProceed(LiveOrder order, long debit, boolean cleared) {
        if (order.isMarket()) {
            for (Enablement control : order.listedClass().hooks.proceed) {
                Why why = cleared && !control.shadow ? null : proceed(control, order, debit);
                if (why != null && !control.shadow) {
                    kernel.orders.cancel(order, why);
                    return false;
                } else if (why != null && Supervision.of(order).flaggedBy.add(control.name())) {
                    kernel.events.flagged(order, why);
                }
            }
        }
        flagBeyondShadow(order, debit);
        return true;
    }

    /** What {@link #mayProceed} would say, for a dry run. */
    boolean wouldProceed(LiveOrder order, long debit) {
        return !order.isMarket()
                || Stream.of(order.listedClass().hooks.proceed)
                        .allMatch(control -> control.shadow || proceed(control, order, debit) == null);
    }

    private static @Nullable Why proceed(Enablement control, LiveOrder order, long debit) {
        return control.judge(order, () -> control.control().proceed(order, Debit.price(order.side, debit), control));
    }

    void flagBeyondShadow(LiveOrder order, long debit) {
        Supervision supervision = order.supervision;
        if (supervision == null || supervision.shadowedBy == null || debit <= supervision.shadowDebit) {
            return;
        }
        Enablement control = supervision.shadowedBy;
        supervision.shadowedBy = null;
        if (control.active) {
            String text = "it went on to " + Debit.price(order.side, debit) + ", and would have been held at "
                    + Debit.price(order.side, supervision.shadowDebit);
            kernel.events.flagged(order, control.explain(Reason.of(control.name(), text)));
        }
    }

    void onBooked(LiveOrder order) {
        if (order.supervision == null) {
            return;
        }
        Enablement control = order.supervision.heldBy;
        flagBeyondShadow(order, order.shownDebit);
        if (control != null && control.active) {
            try {
                control.control().onBooked(order, control);
            } catch (Throwable thrown) {
                cancelLater(control, order, thrown);
            }
        }
    }

    void onTraded(LiveOrder order, int quantity, long debit) {
        for (Enablement control : order.listedClass().hooks.onTraded) {
            try {
                control.control().onTraded(order, quantity, Debit.price(order.side, debit), control);
            } catch (Throwable thrown) {
                cancelLater(control, order, thrown);
            }
        }
    }

    private void cancelLater(Enablement control, LiveOrder order, Throwable thrown) {
        Why why = control.alert(order.id, thrown);
        if (stops(control, order, why)) {
            cancelLater(order, why);
        }
    }

    void cancelLater(LiveOrder order, Why why) {
        faulted.add(new Faulted(order, order.number, why));
        kernel.reevaluation.expectFaults();
    }

    void cancelFaulted() {
        for (Faulted next = faulted.poll(); next != null; next = faulted.poll()) {
            if (next.order.number == next.number && next.order.leaves > 0) {
                kernel.orders.cancel(next.order, next.why);
            }
        }
    }

    void onOrderTimer(Enablement control, LiveOrder order) {
        Supervision.of(order).timers.remove(control.name());
        Why why = control.active ? control.judge(order, () -> control.control().onOrderTimer(order, control)) : null;
        if (why != null && stops(control, order, why)) {
            cancelWherever(order, why);
        }
    }

    /** Even an order that is being auctioned. */
    void cancelWherever(LiveOrder order, Why why) {
        Auction auction = kernel.auctions.of(order);
        if (auction != null) {
            kernel.auctions.abandon(auction, why);
        }
        kernel.orders.cancel(order, why);
    }

    /** The order has ended, or is entered anew. */
    void release(LiveOrder order) {
        if (order.supervision != null) {
            order.supervision.timers.values().forEach(kernel.clock::stop);
            order.supervision = null;
        }
    }

    /** What each control that is on allows of the stock price, for all the parties. It may throw a {@link Fault}. */
    List<Match.StockLimit> stockLimits(List<? extends LiveOrder> parties) {
        List<Match.StockLimit> limits = new ArrayList<>(4);
        for (Enablement control : parties.get(0).listedClass().hooks.stockRange) {
            if (!control.shadow) {
                PriceRange range = PriceRange.ANY;
                for (LiveOrder party : parties) {
                    range = range.intersect(stockRange(control, party));
                }
                limits.add(new ProposedMatch.StockBound(control.name(), range));
            }
        }
        return Collections.unmodifiableList(limits);
    }

    /** The stock prices that all of them allow one order. It may throw a {@link Fault}. */
    PriceRange stockRange(LiveOrder order) {
        PriceRange allowed = PriceRange.ANY;
        for (Enablement control : order.listedClass().hooks.stockRange) {
            allowed = control.shadow ? allowed : allowed.intersect(stockRange(control, order));
        }
        return allowed;
    }

    private static PriceRange stockRange(Enablement control, LiveOrder order) {
        try {
            return requireNonNull(control.control().stockRange(order, control), "it answered null");
        } catch (Throwable thrown) {
            throw control.fault(order.id, thrown);
        }
    }

    static PriceRange allowedByAll(List<Match.StockLimit> limits) {
        PriceRange allowed = PriceRange.ANY;
        for (Match.StockLimit limit : limits) {
            allowed = allowed.intersect(limit.range());
        }
        return allowed;
    }

    void flagStockPrice(LiveOrder order, Price price) {
        for (Enablement control : order.listedClass().hooks.stockRange) {
            if (control.shadow) {
                Why why = control.judge(order, () -> {
                    PriceRange range = control.control().stockRange(order, control);
                    return range.contains(price)
                            ? Verdict.PASS
                            : Verdict.stop("the stock at " + price + " is outside " + range);
                });
                if (why != null) {
                    kernel.events.flagged(order, why);
                }
            }
        }
    }
}
