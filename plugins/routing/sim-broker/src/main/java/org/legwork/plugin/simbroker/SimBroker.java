package org.legwork.plugin.simbroker;

import java.util.List;
import org.legwork.api.Declaration;
import org.legwork.api.Key;
import org.legwork.api.Route;
import org.legwork.api.RouteContext;
import org.legwork.api.RoutingDestination;
import org.osgi.service.component.annotations.Component;

/** A broker that trades no stock, for trials and tests. Where no route is open, {@code stock-*} commands answer for it. */
@Component
public final class SimBroker implements RoutingDestination {
    static final Key<SimRoute.Answer> ANSWER = Key.choice(
                    "answer", SimRoute.Answer.class, "What the broker does with every stock order.")
            .orElse("fill");
    static final Key<Integer> DELAY_MS = Key.integer(
                    "delay-ms", 0, 3_600_000, "Milliseconds that it takes over a stock order.")
            .orElse("0");

    @Override
    public Declaration declaration() {
        return Declaration.of(
                        "sim-broker",
                        "",
                        "Stands in for a stock broker: it fills, rejects or ignores every stock order.")
                .withSettings(ANSWER, DELAY_MS);
    }

    @Override
    public List<String> standingBrokers() {
        return List.of("sim");
    }

    @Override
    public boolean isBroker() {
        return true;
    }

    @Override
    public Route open(RouteContext context) {
        context.connected(true);
        return new SimRoute(context, context.setting(ANSWER), context.setting(DELAY_MS));
    }
}
