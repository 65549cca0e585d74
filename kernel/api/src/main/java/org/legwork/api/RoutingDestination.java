package org.legwork.api;

import java.io.IOException;
import java.util.List;

/**
 * Carries stock orders or trade reports out of the exchange. It decides nothing, so it may use threads, files and the
 * network. Only a server opens routes: scenarios and replays send nothing.
 */
public interface RoutingDestination extends Feature {
    /** Brokers that count as connected for as long as this bundle is installed, with no configuration. Asked once. */
    default List<String> standingBrokers() {
        return List.of();
    }

    /** Whether its routes are brokers, which get stock orders, rather than recorders, which get every trade. */
    boolean isBroker();

    /** Opens one configured route. An upgrade closes it and opens it again in the new version. */
    Route open(RouteContext context) throws IOException;
}
