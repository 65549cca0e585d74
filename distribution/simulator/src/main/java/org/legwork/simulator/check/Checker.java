package org.legwork.simulator.check;

import static org.legwork.simulator.check.Invariant.FAULTS;
import static org.legwork.simulator.check.Invariant.PRIORITY;
import static org.legwork.simulator.check.Invariant.QUANTITY;
import static org.legwork.simulator.check.Invariant.RESTING;

import java.util.List;
import java.util.Set;
import org.legwork.api.TimeInForce;
import org.legwork.engine.command.Command;

/** Reads a fresh exchange's commands in turn, each with its events, and throws a {@link Violation} at the first wrong. */
public final class Checker {
    /** How the version of a bundle that is meant to fail ends. */
    public static final String FAULTY = ".faulty";

    private final Listings listings;
    private final Tickets tickets;
    private final Reports reports;
    private final Packages packages;

    /** {@code foreignFeatures} names the bundles that the rulebook does not describe. */
    public Checker(Set<String> foreignFeatures) {
        listings = new Listings(foreignFeatures);
        tickets = new Tickets(listings);
        reports = new Reports(tickets);
        packages = new Packages(listings, reports);
    }

    /** Checks one command. */
    public void check(Command command, List<Event> events) {
        if (events.isEmpty() || !(events.get(0) instanceof Event.Refused)) {
            listings.apply(command);
            packages.apply(command);
        }
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            if (event instanceof Event.Traded trade && !packages.hasSeen(trade)) {
                checkExecution(new Execution(events.subList(i, events.size()), trade, listings, tickets));
            } else if (event instanceof Event.Alert alert) {
                checkAlert(alert, events.subList(i, events.size()));
            } else {
                follow(event, command);
            }
        }
        tickets.land();
        reports.endCommand();
        packages.endCommand();
        checkOutcome(command, events);
        for (Underlying underlying : listings.classes.values()) {
            Resting.check(underlying, listings);
            underlying.endCommand();
        }
    }

    private void follow(Event event, Command command) {
        if (event instanceof Event.Accepted accepted) {
            tickets.accepted(accepted.order(), command);
        } else if (event instanceof Event.Booked booked) {
            Resting.checkMayRest(tickets.get(booked.order()));
            tickets.booked(booked);
        } else if (event instanceof Event.Filled fill) {
            reports.filled(fill);
        } else if (event instanceof Event.Cancelled cancel) {
            reports.cancelled(cancel);
        } else if (event instanceof Event.Replaced replaced) {
            tickets.replaced(replaced, command);
        } else if (event instanceof Event.Auction auction) {
            tickets.auctioned(auction);
        } else if (event instanceof Event.AuctionEnd end) {
            tickets.auctionEnded(end);
        } else if (event instanceof Event.StockOrder stock) {
            packages.sent(stock);
        } else if (event instanceof Event.StockRequest request) {
            packages.requested(request);
        } else if (event instanceof Event.Nullified nullified) {
            packages.nullified(nullified, command);
        } else if (event instanceof Event.Adjusted adjusted) {
            packages.requireStanding(adjusted.trade());
            QUANTITY.require(
                    adjusted.price() > 0 && adjusted.price() % Underlying.CENT == 0,
                    "T{} was adjusted off whole cents above zero",
                    adjusted.trade());
        }
    }

    private void checkExecution(Execution execution) {
        Ticket taker = execution.taker().order;
        Underlying underlying = taker.legs.underlying;
        if (!underlying.inDoubt) {
            tickets.landUnless(taker);
        }
        boolean inOpening = taker.legs.isSeries() ? underlying.opening : underlying.strategiesOpening;
        for (Execution.Party party : execution.parties) {
            Ticket order = party.order;
            QUANTITY.require(party.isWithin(order.limit), "{} traded beyond its limit", order);
            QUANTITY.require(party.isWithin(order.reach), "P-5: {} traded beyond its drill-through price", order);
            PRIORITY.require(order.isOpen(), "O-1: {} traded while its class is not open", order);
            PRIORITY.require(order.auctionEndsBy == 0, "A-1: {} traded while its auction ran", order);
            PRIORITY.require(
                    order == taker || inOpening || !taker.isPreventedFrom(order),
                    "B-4: {} traded with its own firm's {}",
                    taker,
                    order);
        }
        if (!underlying.inDoubt) {
            checkPrices(execution);
        }
        if (execution.stock != null) {
            StockRules.check(execution, execution.stock, listings.connected);
        }
        reports.traded(execution);
        packages.traded(execution);
    }

    private static void checkPrices(Execution execution) {
        Ticket taker = execution.taker().order;
        if (taker.cross) {
            CrossRules.checkTrade(execution);
        } else if (taker.legs.isSeries()) {
            SimpleRules.checkTrade(execution);
        } else if (execution.makers().get(0).order.legs.isSeries()) {
            ComplexRules.checkLegging(execution);
        } else {
            ComplexRules.checkPair(execution);
        }
    }

    private void checkAlert(Event.Alert alert, List<Event> following) {
        Event.Cause cause = alert.cause();
        if (alert.stockLeg() != 0) {
            packages.alerted(alert.stockLeg());
        }
        if (!cause.code().equals("plugin-fault")) {
            return;
        }
        FAULTS.require(String.valueOf(cause.by()).endsWith(FAULTY), "{}", cause.text());
        // Before an order is live, a fault is followed at once by its rejection, or by a flag if the control is in
        // shadow.
        String order = alert.order();
        if (order != null && tickets.find(order) == null && following.contains(new Event.Accepted(order))) {
            FAULTS.require(
                    following.get(1) instanceof Event.Flagged, "{} was accepted though a control failed on it", order);
        }
    }

    /** What a command must have done, whatever else it did. */
    private void checkOutcome(Command command, List<Event> events) {
        if (command instanceof Command.NewOrder order) {
            requireAnswer(order.id(), events);
        } else if (command instanceof Command.Respond response) {
            requireAnswer(response.id(), events);
        } else if (command instanceof Command.Cancel cancel) {
            Ticket order = tickets.find(cancel.id());
            boolean isOwn = order != null && (cancel.firm() == null || order.terms.firm.equals(cancel.firm()));
            QUANTITY.require(
                    order == null || !isOwn || order.leaves == 0 || order.auctionEndsBy != 0,
                    "G-3: {} is still live after its cancel",
                    order);
        } else if (command instanceof Command.Wait) {
            packages.checkOverdue();
        } else if (command instanceof Command.Close) {
            for (Ticket order : tickets.all()) {
                TimeInForce tif = order.terms.timeInForce;
                RESTING.require(
                        order.leaves == 0 || tif == TimeInForce.GTC || tif == TimeInForce.GTD,
                        "G-4: {} has outlasted the day",
                        order);
            }
        }
    }

    private static void requireAnswer(String id, List<Event> events) {
        int answers = 0;
        for (Event event : events) {
            answers += event instanceof Event.Accepted || event instanceof Event.Rejected ? 1 : 0;
        }
        QUANTITY.require(answers == 1, "{} was accepted or rejected {} times", id, answers);
    }
}
