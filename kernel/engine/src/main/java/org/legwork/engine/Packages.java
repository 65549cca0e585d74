package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.api.StockLeg;
import org.legwork.api.Words;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.Limit;
import org.legwork.engine.event.StockLegRecord;
import org.legwork.engine.event.Why;

/** Matches whose options have traded, and whose fills wait for a broker to execute the stock (S-6 to S-8). */
final class Packages {
    /** One order's fill, held back. */
    record Held(LiveOrder order, int quantity, long debit) {}

    /** A package that waits. It keeps the error handlers that its class had, by name, with their settings. */
    static final class Waiting {
        StockLegRecord leg;
        final List<Held> held = new ArrayList<>(2);
        final SortedMap<String, Map<String, String>> handlers = new TreeMap<>();
        final List<Timer> timers = new ArrayList<>(1);

        Waiting(StockLegRecord leg) {
            this.leg = leg;
        }
    }

    private final Kernel kernel;
    final SortedMap<Long, Waiting> waiting = new TreeMap<>();
    long lastId;

    Packages(Kernel kernel) {
        this.kernel = kernel;
    }

    long nextId() {
        return lastId + 1;
    }

    /** Why no stock can go to this broker now, or null. Options never trade without it. */
    @Nullable
    Why checkSend(String broker) {
        return kernel.members.isConnected(broker)
                ? kernel.limits.check(Limit.STOCK_LEGS, waiting.size())
                : Why.of("broker", "broker " + broker + " is not connected");
    }

    /** The shares come from the match itself, so no bundle can route more than the options stand for. */
    void send(ProposedMatch match, long execution, Price price) {
        LiveOrder order = match.order;
        Side side = requireNonNull(order.stockSide());
        Waiting sent = new Waiting(new StockLegRecord(
                ++lastId,
                execution,
                kernel.clock.instant(),
                order.id,
                order.firm(),
                order.broker(),
                order.listedClass().name(),
                side,
                (long) match.quantity() * Math.abs(order.tradable().shares()),
                price,
                requireNonNull(match.seller().mark()),
                StockLegRecord.Progress.SENT));
        waiting.put(lastId, sent);
        for (LiveOrder party : match.parties()) {
            Held held = new Held(party, match.quantityOf(party), party == order ? match.debit : -match.debit);
            sent.held.add(held);
            kernel.controls.flagStockPrice(party, price);
            party.hold(held.quantity);
            kernel.orders.match(party, held.quantity, held.debit);
        }
        kernel.events.stockOrder(sent.leg);
        for (Enablement handler : order.listedClass().hooks.onStockLeg) {
            sent.handlers.put(handler.name(), handler.given);
            handler.tell(order.id, () -> {
                Duration patience = handler.errorHandler().patience(sent.leg, handler);
                if (patience != null) {
                    sent.timers.add(
                            kernel.clock.start(patience, new Timer.BrokerSilent(sent.leg.id(), handler.name())));
                }
            });
        }
    }

    @Nullable
    StockLegRecord find(long id) {
        Waiting found = waiting.get(id);
        return found != null ? found.leg : id <= lastId ? kernel.ledger.stockLeg(id) : null;
    }

    void onFill(Command.StockFill fill) {
        StockLegRecord leg = require(fill.stockLeg());
        long left = leg.shares() - leg.filled();
        long shares = fill.shares() == Command.ABSENT ? left : fill.shares();
        if (isRepeat(leg, fill.execId())) {
            return;
        } else if (!isWorking(leg)) {
            raiseBreak(leg, "a fill came for a package that is " + state(leg));
        } else if (shares < 1) {
            throw new Refusal("qty", "a fill is of one share or more, not " + shares);
        } else if (fill.price() != Command.ABSENT && fill.price() != leg.price().units()) {
            raiseBreak(leg, "a fill came at " + Price.ofUnits(fill.price()) + ", not " + leg.price());
        } else if (shares > left) {
            raiseBreak(leg, "a fill of " + shares + " shares came with " + left + " left");
        } else {
            update(leg.answered(leg.filled() + shares, false, false, fill.execId()));
            if (shares == left) {
                release(leg.id());
            }
        }
    }

    void onReject(Command.StockReject reject) {
        StockLegRecord leg = require(reject.stockLeg());
        if (isRepeat(leg, reject.execId())) {
            return;
        }
        if (!isWorking(leg) || leg.filled() > 0) {
            raiseBreak(leg, "a reject came for a package that is " + state(leg) + ": " + reject.text());
            return;
        }
        StockLegRecord failed = update(leg.answered(0, true, false, reject.execId()));
        Waiting unwinding = requireNonNull(waiting.get(leg.id()));
        for (String name : unwinding.handlers.keySet()) {
            if (waiting.containsKey(leg.id())) {
                Enablement handler = handler(unwinding, name);
                kernel.rulings.ask(
                        handler, any -> handler.errorHandler().onStockFailed(failed, reject.text(), handler));
            }
        }
        if (waiting.containsKey(leg.id())) {
            raiseBreak(leg, "the broker rejected the stock, and no handler unwound the package: " + reject.text());
        }
    }

    void onBust(Command.StockBust bust) {
        StockLegRecord leg = require(bust.stockLeg());
        if (isRepeat(leg, bust.execId())) {
            return;
        }
        boolean askedFor = leg.status() == StockLeg.Status.NULLIFIED;
        if (leg.filled() == 0 && !askedFor) {
            raiseBreak(leg, "a bust came with no stock filled");
            return;
        }
        update(leg.answered(leg.filled(), leg.progress().failed(), true, bust.execId()));
        if (!askedFor) {
            String text = "the stock venue busted " + leg.filled() + " shares at " + leg.price();
            kernel.events.alert(Why.of("stock-busted", text), leg.id(), null);
        }
    }

    void onBrokerSilent(long id, String name) {
        Waiting silent = requireNonNull(waiting.get(id));
        Enablement handler = handler(silent, name);
        kernel.rulings.ask(handler, any -> handler.errorHandler().onBrokerSilent(silent.leg, handler));
    }

    void resolve(long id, boolean asFilled) {
        StockLegRecord leg = require(id);
        if (leg.status() != StockLeg.Status.WAITING) {
            throw new Refusal("not-live", "S" + id + " is " + state(leg));
        }
        if (asFilled) {
            release(id);
        } else {
            nullify(leg, Why.of("resolved", "an operator ended S" + id + ", which was " + state(leg)));
        }
    }

    /** Nullifies the options, turns held fills into cancels, and has the broker undo whatever stock may stand. */
    void nullify(StockLegRecord leg, Why why) {
        if (leg.status() == StockLeg.Status.NULLIFIED) {
            return;
        }
        kernel.ledger.execution(leg.execution()).forEach(trade -> kernel.rulings.nullify(trade, why));
        StockLegRecord ended = leg.ended(StockLeg.Status.NULLIFIED);
        for (Held held : end(ended)) {
            LiveOrder order = held.order;
            order.hold(-held.quantity);
            order.quantity -= order.leaves + order.held() > 0 ? held.quantity : 0;
            kernel.events.cancelled(order, held.quantity, why);
            kernel.orders.retireIfDone(order);
        }
        // A bust undoes only what had filled: the rest may still be working at the broker.
        if (!leg.progress().failed() && (!leg.isBusted() || leg.filled() < leg.shares())) {
            kernel.events.stockRequest(ended, leg.filled() > 0 && !leg.isBusted());
        }
    }

    private void release(long id) {
        StockLegRecord ended = require(id).ended(StockLeg.Status.FILLED);
        for (Held held : end(ended)) {
            held.order.hold(-held.quantity);
            kernel.orders.report(held.order, held.quantity, held.debit, ended.execution(), ended);
        }
    }

    /** Hands a package to the ledger, and gives the fills that it still held. */
    private List<Held> end(StockLegRecord ended) {
        kernel.ledger.update(ended);
        if (waiting.size() == kernel.limits.of(Limit.STOCK_LEGS)) {
            kernel.listings.classes.values().forEach(kernel.reevaluation::wakeAll);
        }
        Waiting was = waiting.remove(ended.id());
        if (was == null) {
            return List.of();
        }
        was.timers.forEach(kernel.clock::stop);
        return was.held;
    }

    private StockLegRecord update(StockLegRecord leg) {
        Waiting found = waiting.get(leg.id());
        if (found != null) {
            found.leg = leg;
        } else {
            kernel.ledger.update(leg);
        }
        return leg;
    }

    private Enablement handler(Waiting owner, String name) {
        ListedClass listedClass = kernel.listings.requireClass(owner.leg.symbol());
        Enablement enabled = listedClass.features.get(name);
        return enabled != null
                ? enabled
                : Enablement.detached(
                        kernel, kernel.features.require(name), listedClass, requireNonNull(owner.handlers.get(name)));
    }

    private StockLegRecord require(long id) {
        StockLegRecord leg = find(id);
        if (leg == null) {
            throw new Refusal("unknown", "there is no stock order S" + id);
        }
        return leg;
    }

    private static boolean isRepeat(StockLegRecord leg, @Nullable String execId) {
        return execId != null && leg.progress().execIds().contains(execId);
    }

    private static boolean isWorking(StockLegRecord leg) {
        return leg.status() == StockLeg.Status.WAITING && !leg.progress().failed() && !leg.isBusted();
    }

    private static String state(StockLegRecord leg) {
        return Words.of(leg.status()) + ", with " + leg.filled() + " of " + leg.shares() + " shares "
                + (leg.isBusted() ? "busted" : "filled");
    }

    private void raiseBreak(StockLegRecord leg, String text) {
        kernel.events.alert(Why.of("stock-break", text), leg.id(), null);
    }
}
