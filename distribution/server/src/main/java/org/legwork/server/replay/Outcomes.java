package org.legwork.server.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Instrument;
import org.legwork.api.Order;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.api.Words;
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
import org.legwork.scenario.CommandText;
import org.legwork.scenario.Line;

/** Gathers the events of one entry that a what-if compares: what was stopped or flagged, and what traded. */
final class Outcomes implements Listener {
    /** Equal if the same thing happened. {@code detail} has no trade numbers or sentences, which may differ anyway. */
    record Outcome(String className, String kind, String reason, String detail) {}

    static final String NO_CLASS = "-";

    /** An outcome, with the sentence that explains it and, for a trade or a stock order, its number. */
    record Seen(Outcome outcome, String text, long number) {}

    final List<Seen> seen = new ArrayList<>();

    /** The ids of the orders being auctioned, by what a response may call them. */
    final Map<String, String> auctioned = new HashMap<>();

    private @Nullable Command command;
    private @Nullable Inspector state;

    @Override
    public String name() {
        return "outcomes";
    }

    @Override
    public void onCommand(Entry entry, Inspector inspector) {
        command = entry.command();
        state = inspector;
    }

    @Override
    public void rejected(String orderId, Terms terms, Why why) {
        add(classOfCommand(), "rejected", why, named(orderId, terms.firm));
    }

    @Override
    public void refused(Why why) {
        add(
                classOfCommand(),
                "refused",
                why,
                CommandText.of(requireNonNull(command)).toString());
    }

    @Override
    public void cancelled(OrderView order, int quantity, Why why) {
        add(classOf(order), "cancelled", why, named(order.id(), order.firm()) + " qty=" + quantity);
    }

    @Override
    public void flagged(OrderView order, Why why) {
        add(classOf(order), "flagged", why, named(order.id(), order.firm()));
    }

    @Override
    public void trade(TradeView trade) {
        String detail = "series=" + Line.quote(trade.series().name()) + " qty=" + trade.quantity() + " price="
                + Price.ofUnits(trade.price()) + " buy="
                + Line.quote(trade.order(Side.BUY).id()) + " sell="
                + Line.quote(trade.order(Side.SELL).id());
        seen.add(new Seen(new Outcome(trade.series().optionClass().name(), "trade", "", detail), "", trade.id()));
    }

    @Override
    public void stockOrder(StockLegRecord leg) {
        String detail = named(leg.orderId(), leg.firm()) + " qty=" + leg.shares() + " price=" + leg.price();
        seen.add(new Seen(new Outcome(leg.symbol(), "stock-order", "", detail), "", leg.id()));
    }

    @Override
    public void changed(TradeRecord trade, Why why) {
        add(
                trade.className(),
                Words.of(trade.status()),
                why,
                "series=" + trade.symbol() + " qty=" + trade.quantity() + " price=" + trade.price());
    }

    @Override
    public void auction(OrderView order, long price) {
        auctioned.put("@" + order.number(), order.id());
    }

    @Override
    public void auctionEnd(OrderView order, String reason) {
        auctioned.remove("@" + order.number());
    }

    private void add(String className, String kind, Why why, String detail) {
        seen.add(new Seen(new Outcome(className, kind, why.code(), detail), why.text(), 0));
    }

    private static String named(String id, String firm) {
        return "order=" + Line.quote(id) + " firm=" + Line.quote(firm);
    }

    private static String classOf(Order order) {
        return order.instrument().optionClass().name();
    }

    private String classOfCommand() {
        Inspector inspector = requireNonNull(state);
        Instrument instrument = null;
        if (command instanceof Command.NewOrder order) {
            instrument = inspector.instrument(order.instrument());
        } else if (command instanceof Command.Quote quote) {
            instrument = inspector.instrument(quote.series());
        } else if (command instanceof Command.Replace replace) {
            instrument = instrumentOf(inspector.order(replace.firm(), replace.id()));
        } else if (command instanceof Command.Respond response) {
            instrument = instrumentOf(inspector.order(null, response.auction()));
        }
        return instrument == null ? NO_CLASS : instrument.optionClass().name();
    }

    private static @Nullable Instrument instrumentOf(@Nullable Order order) {
        return order == null ? null : order.instrument();
    }
}
