package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.legwork.api.Side;
import org.legwork.engine.command.Terms;
import org.legwork.engine.event.Why;

/** A firm's two-sided quote in a series, which replaces its last (G-5). */
final class Quotes {
    /** One firm's quote. A series has few quoting firms, so its slots form a list. */
    static final class Slot {
        private final String firm;
        private final @Nullable Slot next;
        private @Nullable SimpleOrder bid;
        private @Nullable SimpleOrder ask;

        // Kept, so that a quote under the same id builds no strings.
        private String id = "";
        private String bidId = "";
        private String askId = "";

        private Slot(String firm, @Nullable Slot next) {
            this.firm = firm;
            this.next = next;
        }

        static Slot of(ListedSeries series, String firm) {
            for (Slot slot = series.quotes; slot != null; slot = slot.next) {
                if (slot.firm.equals(firm)) {
                    return slot;
                }
            }
            series.quotes = new Slot(firm, series.quotes);
            return series.quotes;
        }

        void put(Side side, @Nullable SimpleOrder order) {
            if (side == Side.BUY) {
                bid = order;
            } else {
                ask = order;
            }
            if (order != null) {
                order.quote = this;
            }
        }
    }

    private final Kernel kernel;

    Quotes(Kernel kernel) {
        this.kernel = kernel;
    }

    void quote(String id, String name, long bidQuantity, long bid, long ask, long askQuantity, Terms terms) {
        ListedSeries series = kernel.listings.series(name);
        Why why = check(series, name, terms, bidQuantity != 0 && askQuantity != 0 && bid >= ask);
        if (series == null || why != null) {
            kernel.events.rejected(id + ".bid", terms, requireNonNull(why));
            kernel.events.rejected(id + ".ask", terms, why);
            return;
        }
        Slot slot = Slot.of(series, terms.firm);
        if (!slot.id.equals(id)) {
            slot.id = id;
            slot.bidId = id + ".bid";
            slot.askId = id + ".ask";
        }
        // The side that moves away goes first, or the new bid could meet the old offer.
        boolean askFirst = slot.ask != null && bidQuantity != 0 && bid >= -slot.ask.limitDebit;
        if (askFirst) {
            update(slot, series, Side.SELL, askQuantity, ask, terms);
        }
        update(slot, series, Side.BUY, bidQuantity, bid, terms);
        if (!askFirst) {
            update(slot, series, Side.SELL, askQuantity, ask, terms);
        }
    }

    private @Nullable Why check(@Nullable ListedSeries series, String name, Terms terms, boolean crossed) {
        if (kernel.members.giveUp(terms) == null) {
            return kernel.members.noGiveUp(terms);
        }
        if (terms.type != null && !terms.type.equals(SimpleOrder.TYPE)) {
            return Why.of("bulk", "a quote is two simple orders, not of type " + terms.type);
        }
        if (series == null) {
            return Why.of("instrument", name + " is not a listed series");
        }
        return crossed ? Why.of("crossed", "the quote's bid is not below its offer") : null;
    }

    private void update(Slot slot, ListedSeries series, Side side, long size, long price, Terms terms) {
        SimpleOrder last = side == Side.BUY ? slot.bid : slot.ask;
        SimpleOrder other = side == Side.BUY ? slot.ask : slot.bid;
        String id = side == Side.BUY ? slot.bidId : slot.askId;
        Why why = null;
        if (size == 0) {
            if (last != null) {
                kernel.amendments.cancelForUser(last);
            }
        } else if (other != null && Debit.of(side, price) + other.limitDebit >= 0) {
            why = Why.of("crossed", "it would meet the quote's other side, which stays at " + other.limit());
        } else if (last != null) {
            why = requote(last, id, size, price, terms);
        } else {
            why = kernel.entry.checkFirst(id, size, price, series, terms);
            if (why == null) {
                enter(slot, kernel.orders.newSimple(series), id, side, (int) size, price, terms);
            }
        }
        if (why != null) {
            kernel.events.rejected(id, terms, why);
        }
    }

    /** A quote's size is what it now offers, whatever the last one traded. */
    private @Nullable Why requote(SimpleOrder last, String id, long size, long price, Terms terms) {
        int filled = last.filled;
        long filledValue = last.filledValue;
        last.quantity -= filled;
        last.filled = 0;
        last.filledValue = 0;
        Why why = kernel.amendments.amend(last, id, size, price, terms);
        if (why != null) {
            last.quantity += filled;
            last.filled = filled;
            last.filledValue = filledValue;
        }
        return why;
    }

    private void enter(Slot slot, SimpleOrder order, String id, Side side, int size, long price, Terms terms) {
        order.init(id, side, size, price, terms);
        if (kernel.entry.admit(order, null)) {
            slot.put(side, order);
            if (kernel.controls.onAccepted(order)) {
                kernel.entry.start(order, false);
            }
        }
    }
}
