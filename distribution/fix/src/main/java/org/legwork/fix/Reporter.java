package org.legwork.fix;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Order;
import org.legwork.api.Side;
import org.legwork.api.StockLeg;
import org.legwork.api.Trade;
import org.legwork.engine.Inspector;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.Terms;
import org.legwork.engine.event.OrderView;
import org.legwork.engine.event.StockLegRecord;
import org.legwork.engine.event.TradeRecord;
import org.legwork.engine.event.TradeView;
import org.legwork.engine.event.Why;
import org.legwork.journal.Entry;
import org.legwork.journal.Listener;
import org.legwork.journal.Origin;

/**
 * Turns events into reports, on the matching thread. It keeps nothing between entries, and a replay gives the same
 * reports in the same order, which is how a mailbox knows the ones that it has already.
 */
final class Reporter implements Listener {
    private final Post post;
    private final AuctionBoard auctions;
    private @Nullable Inspector state;
    private @Nullable Entry entry;
    private String time = "";
    private int events;
    private int reports;

    // The command under way, if it came by FIX.
    private @Nullable Command command;
    private Ref asker = Ref.NONE;
    private boolean hasNote;
    private int cancels;
    private List<Order> unacknowledged = List.of();

    Reporter(Post post, AuctionBoard auctions) {
        this.post = post;
        this.auctions = auctions;
    }

    @Override
    public String name() {
        return "fix";
    }

    @Override
    public void attach(Inspector inspector) {
        state = inspector;
    }

    @Override
    public void onTime(Entry next) {
        if (entry == null || entry.time() != next.time()) {
            time = "";
        }
        entry = next;
        events = 0;
    }

    @Override
    public void onCommand(Entry next, Inspector inspector) {
        Origin origin = next.origin();
        asker = origin.serial() == 0 ? Ref.NONE : Ref.parse(requireNonNullElse(origin.note(), origin.who()));
        command = asker.login.isEmpty() ? null : next.command();
        hasNote = origin.note() != null;
        cancels = 0;
    }

    @Override
    public void onApplied(Entry done, Inspector inspector) {

        if (command instanceof Command.Quote quote && hasNote) {
            nextEvent();
            answer(asker.reply("b", quote.terms().firm)
                    .with(Tag.QUOTE_ID, asker.get(Tag.QUOTE_ID))
                    .with(Tag.QUOTE_ACK_STATUS, 0));
        } else if (command != null && asker.wantsSummary()) {
            nextEvent();
            answer(OrderReports.withoutOrder(asker.reply("8", firm()), execId(), 'M', '4', time())
                    .with(Tag.CL_ORD_ID, asker.get(Tag.CL_ORD_ID))
                    .with(Tag.MASS_CANCEL_ID, asker.get(Tag.MASS_CANCEL_ID))
                    .with(
                            Tag.CANCELLED_ORDER_COUNT,
                            requireNonNullElse(asker.get(Tag.CANCELLED_ORDER_COUNT), cancels)));
        }
        command = null;
        asker = Ref.NONE;
        post.deliver(done.time(), done.sequence());
    }

    @Override
    public void onIdle() {
        post.wake();
    }

    @Override
    public CompletableFuture<?> flush() {
        return post.flush();
    }

    @Override
    public void accepted(OrderView order) {
        report(order, false, own -> List.of(own.accepted(execId())));
        unacknowledged = order.contras();
    }

    /** A cross's contra orders get their numbers only after it is accepted, and then it trades or is cancelled. */
    private void acknowledgeContras() {
        List<Order> contras = unacknowledged;
        unacknowledged = List.of();
        for (int i = 0; i < contras.size(); i++) {
            accepted((OrderView) contras.get(i));
        }
    }

    @Override
    public void trade(TradeView trade) {
        acknowledgeContras();
    }

    @Override
    public void rejected(String orderId, Terms terms, Why why) {
        nextEvent();
        if (command instanceof Command.Quote quote) {
            answer(refusals().ofQuote(quote, orderId.endsWith(".bid") ? Side.BUY : Side.SELL, why));
        } else if (command != null) {
            refusals().of(command, asker, why, null).forEach(this::answer);
        }
    }

    @Override
    public void refused(Why why) {
        nextEvent();
        if (command != null) {
            String target = target();
            refusals()
                    .of(command, asker, why, target == null ? null : state().order(firm(), target))
                    .forEach(this::answer);
            command = null;
        }
    }

    @Override
    public void replaced(OrderView order, String formerId) {
        boolean asked = command instanceof Command.Replace;
        report(order, asked, own -> List.of(own.replaced(execId(), asked ? asker : own.ref, formerId)));
    }

    @Override
    public void cancelled(OrderView order, int quantity, Why why) {
        acknowledgeContras();
        boolean asked = command != null && why.code().equals("user");
        String requestId = asked && target() != null ? asker.get(Tag.CL_ORD_ID) : null;
        cancels += asked ? 1 : 0;
        report(
                order,
                asked,
                own -> List.of(own.cancelled(execId(), requestId != null ? asker : own.ref, requestId, quantity, why)));
    }

    @Override
    public void fill(OrderView order, int quantity, long price, long tradeId, @Nullable StockLegRecord stock) {
        report(order, false, own -> tradeReports().fill(own, quantity, price, tradeId, stock));
    }

    /** While a package waits its members have seen no fill: they get a cancel, or the fill and then its correction. */
    @Override
    public void changed(TradeRecord trade, Why why) {
        StockLegRecord stock = trade.stockLegId() == 0 ? null : state().stockLeg(trade.stockLegId());
        if (stock != null && stock.status() == StockLeg.Status.WAITING) {
            return;
        }
        for (Side side : Side.values()) {
            nextEvent();
            TradeRecord.Participant party = trade.party(side);
            if (post.reaches(party.firm(), Ref.parse(party.ref()).login)) {
                tell(party, tradeReports().changed(trade, side, why));
            }
        }
        if (stock != null
                && !stock.isBusted()
                && trade.status() == Trade.Status.NULLIFIED
                && trade.id() == trade.execution()) {
            cancelStock(stock, why);
        }
    }

    @Override
    public void alert(Why why, long stockLeg, @Nullable String orderId) {
        StockLegRecord stock = why.code().equals("stock-busted") ? state().stockLeg(stockLeg) : null;
        if (stock != null && stock.status() == StockLeg.Status.FILLED) {
            cancelStock(stock, why);
        }
    }

    private void cancelStock(StockLegRecord stock, Why why) {
        nextEvent();
        tradeReports().stockCancelled(stock, why, this::tell);
    }

    @Override
    public void auction(OrderView order, long price) {
        post.announce(auctions.start(order, price, time()));
    }

    @Override
    public void auctionEnd(OrderView order, String reason) {
        auctions.end(order);
    }

    /** To the order's own login and its firm's drop copies, and to another login of the firm that asked for this. */
    private void report(OrderView order, boolean asked, Function<OrderReports, List<Outgoing>> writer) {
        nextEvent();
        Ref ref = Ref.parse(order.terms().ref);
        if (asked || post.reaches(order.firm(), ref.login)) {
            for (Outgoing report : writer.apply(new OrderReports(order, ref, time()))) {
                post.add(order.firm(), ref.login, asked ? asker.login : "", report);
            }
        }
    }

    private void tell(TradeRecord.Participant party, Outgoing report) {
        post.add(party.firm(), Ref.parse(party.ref()).login, "", report);
    }

    private void answer(Outgoing report) {
        post.answer(firm(), asker.login, report);
    }

    /** The id of the order that the command cancels or replaces. */
    private @Nullable String target() {
        return command instanceof Command.Cancel cancel
                ? cancel.id()
                : command instanceof Command.Replace replace ? replace.id() : null;
    }

    private String firm() {
        if (command instanceof Command.NewOrder order) {
            return order.terms().firm;
        } else if (command instanceof Command.Respond response) {
            return response.terms().firm;
        } else if (command instanceof Command.Quote quote) {
            return quote.terms().firm;
        } else if (command instanceof Command.Cancel cancel) {
            return requireNonNullElse(cancel.firm(), "");
        } else if (command instanceof Command.Replace replace) {
            return requireNonNullElse(replace.firm(), "");
        }
        return command instanceof Command.CancelAll all
                ? all.firm()
                : requireNonNullElse(asker.get(Tag.ON_BEHALF_OF_COMP_ID), Seat.FEED);
    }

    /** Events are counted whether or not anyone hears of them, so that no ExecID depends on the configuration. */
    private void nextEvent() {
        events++;
        reports = 0;
    }

    private String execId() {
        return (post.partition == 0 ? "" : "P" + post.partition + "-")
                + requireNonNull(entry).sequence() + "-" + events + (reports++ == 0 ? "" : "-" + reports);
    }

    private String time() {
        if (time.isEmpty()) {
            time = Outgoing.TIMESTAMP.format(
                    Instant.ofEpochMilli(requireNonNull(entry).time()));
        }
        return time;
    }

    private Refusals refusals() {
        return new Refusals(firm(), this::execId, time());
    }

    private TradeReports tradeReports() {
        return new TradeReports(state().ledger(), this::execId, time());
    }

    private Inspector state() {
        return requireNonNull(state);
    }
}
