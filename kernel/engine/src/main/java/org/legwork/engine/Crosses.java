package org.legwork.engine;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Capacity;
import org.legwork.api.Match;
import org.legwork.api.Proposal;
import org.legwork.api.Reason;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.Contra;
import org.legwork.engine.command.Terms;
import org.legwork.engine.event.Why;

/** Orders that bring their own contra side. They trade at once in full, at their type's prices, or are cancelled. */
final class Crosses {
    private final Kernel kernel;

    Crosses(Kernel kernel) {
        this.kernel = kernel;
    }

    void submit(CrossOrder order, Enablement type) {
        Why why = addContras(order);
        if (why != null) {
            kernel.events.rejected(order.id, order.terms, why);
            return;
        }
        if (!kernel.entry.admit(order, type)) {
            return;
        }
        order.contraOrders.forEach(kernel.entry::register);
        try {
            why = cross(order, type);
        } catch (Fault fault) {
            why = fault.why;
        }
        if (why != null) {
            kernel.orders.cancel(order, why);
            for (CrossOrder contra : order.contraOrders) {
                kernel.orders.cancel(contra, why);
            }
        }
    }

    private @Nullable Why addContras(CrossOrder order) {
        List<Contra> contras = requireNonNullElse(
                order.terms.contras, List.of(new Contra(order.firm(), order.quantity, Capacity.FIRM, null, null)));
        // Ids that the kernel gives differ from each other, so only a cross that names its own needs the set.
        Set<String> named = namesAnyId(contras) ? new HashSet<>(Set.of(order.id)) : null;
        for (Contra given : contras) {
            String id = given.id() != null ? given.id() : order.id + "." + (order.contraOrders.size() + 1);
            Terms terms = order.terms.forContra(given);
            if ((named != null && !named.add(id)) || kernel.orders.isTaken(terms.firm, id)) {
                return Entry.duplicate(id);
            }
            if (kernel.members.giveUp(terms) == null) {
                return kernel.members.noGiveUp(terms);
            }
            CrossOrder contra = new CrossOrder(order.tradable(), order.type());
            long limit = order.isMarket() ? Command.ABSENT : Debit.of(order.side, order.limitDebit);
            contra.init(id, order.side.opposite(), given.quantity(), limit, terms);
            order.contraOrders.add(contra);
        }
        return null;
    }

    private static boolean namesAnyId(List<Contra> contras) {
        for (Contra contra : contras) {
            if (contra.id() != null) {
                return true;
            }
        }
        return false;
    }

    /** Trades the cross, or says why not. */
    private @Nullable Why cross(CrossOrder order, Enablement type) {
        long total = 0;
        for (CrossOrder contra : order.contraOrders) {
            total += contra.quantity > 0 ? contra.quantity : Integer.MAX_VALUE;
        }
        if (total != order.quantity || order.isMarket()) {
            throw type.fault(
                    order.id, new Nonsense("it passed a cross with no limit, or whose contra orders do not add up"));
        }
        List<LiveOrder> parties = ProposedMatch.parties(order, order.contraOrders);
        parties.forEach(kernel.controls::tellAccepted);
        List<Match.StockLimit> stockLimits = List.of();
        if (order.tradable().shares() != 0) {
            Why cannotSend = kernel.packages.checkSend(order.broker());
            if (cannotSend != null) {
                return cannotSend;
            }
            stockLimits = kernel.controls.stockLimits(parties);
        }
        ProposedMatch match =
                new ProposedMatch(order, order.contraOrders, order.quantity, order.limitDebit, stockLimits);
        Proposal proposal = match.priceBy(type);
        Reason refusal = proposal.refusal();
        if (refusal != null) {
            // A type may name the control that left it no price, and then that control's rule is the one to cite.
            return order.listedClass()
                    .features
                    .getOrDefault(refusal.code(), type)
                    .explain(refusal);
        }
        long execution = kernel.executions.execute(match, proposal);
        for (Enablement handler : order.listedClass().hooks.onCrossed) {
            handler.tell(order.id, () -> handler.errorHandler().onCrossed(order, execution, handler));
        }
        return null;
    }
}
