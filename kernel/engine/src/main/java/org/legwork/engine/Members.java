package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.command.Limit;
import org.legwork.engine.command.OrderKeys;
import org.legwork.engine.command.Terms;
import org.legwork.engine.event.Why;

/** The member firms, and the brokers that they may use. */
final class Members {
    record Firm(List<String> giveUps, List<String> brokers) {}

    /** {@code via} is the routing bundle that reaches it, if that is known. */
    record Link(boolean connected, @Nullable String via) {}

    private final Kernel kernel;
    final Map<String, Firm> firms = new LinkedHashMap<>();
    final SortedMap<String, Link> brokers = new TreeMap<>();

    // One order asks more than once, and the next often has the same terms.
    private @Nullable Terms lastAsked;
    private @Nullable String lastGiveUp;

    Members(Kernel kernel) {
        this.kernel = kernel;
    }

    void declare(String name, List<String> giveUps, List<String> agreements) {
        if (!firms.containsKey(name)) {
            kernel.limits.requireRoom(Limit.FIRMS, firms.size());
        }
        lastAsked = null;
        firms.put(name, new Firm(List.copyOf(giveUps), List.copyOf(agreements)));
    }

    /** The clearing firm of an order with these terms, or null if it may not have that one (Rule 21.12). */
    @Nullable
    String giveUp(Terms terms) {
        if (terms != lastAsked) {
            lastAsked = terms;
            lastGiveUp = lookUpGiveUp(terms);
        }
        return lastGiveUp;
    }

    private @Nullable String lookUpGiveUp(Terms terms) {
        Firm firm = firms.get(terms.firm);
        if (firm == null) {
            boolean toItself = terms.giveUp == null || terms.giveUp.equals(terms.firm);
            return kernel.venue == Venue.SCENARIO && toItself ? terms.firm : null;
        }
        if (terms.giveUp == null) {
            return firm.giveUps.isEmpty() ? null : firm.giveUps.get(0);
        }
        return firm.giveUps.contains(terms.giveUp) ? terms.giveUp : null;
    }

    /** For an order that has passed its checks. Storing a reference costs more than comparing it. */
    void assignGiveUp(LiveOrder order) {
        String giveUp = requireNonNull(giveUp(order.terms));
        if (!giveUp.equals(order.giveUp)) {
            order.giveUp = giveUp;
        }
    }

    Why noGiveUp(Terms terms) {
        Firm firm = firms.get(terms.firm);
        String text = firm == null
                ? "firm " + terms.firm + " is not declared; declare it with: firm " + terms.firm + " give-ups=CLEARER"
                : terms.giveUp + " is not one of " + terms.firm + "'s give-ups: " + String.join(", ", firm.giveUps);
        return new Why.Stated("give-up", text, null, "21.12");
    }

    boolean hasAgreement(String name, String broker) {
        Firm firm = firms.get(name);
        return firm != null
                ? firm.brokers.contains(broker)
                : kernel.venue == Venue.SCENARIO && broker.equals(OrderKeys.DEFAULT_BROKER);
    }

    boolean isConnected(String broker) {
        Link link = brokers.get(broker);
        return link != null && link.connected;
    }

    boolean isReachedBy(String broker, String feature) {
        Link link = brokers.get(broker);
        return link != null && feature.equals(link.via);
    }

    void link(String broker, boolean connected, @Nullable String via) {
        Link former = brokers.get(broker);
        brokers.put(broker, new Link(connected, via == null && former != null ? former.via : via));
        if (connected) {
            kernel.listings.classes.values().forEach(kernel.reevaluation::wakeAll);
        }
    }

    void unlinkAll(String feature) {
        brokers.values().removeIf(link -> feature.equals(link.via));
    }
}
