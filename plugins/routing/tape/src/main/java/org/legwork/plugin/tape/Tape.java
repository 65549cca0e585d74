package org.legwork.plugin.tape;

import java.io.IOException;
import org.legwork.api.Declaration;
import org.legwork.api.Route;
import org.legwork.api.RouteContext;
import org.legwork.api.RoutingDestination;
import org.legwork.library.dailyfiles.DailyFiles;
import org.osgi.service.component.annotations.Component;

/** Prints every trade and ruling. The tape is public, so it names no firm and no order. */
@Component
public final class Tape implements RoutingDestination {
    @Override
    public Declaration declaration() {
        return Declaration.of(
                "tape", "", "Writes every trade with its condition, and every ruling, to a daily file of JSON Lines.");
    }

    @Override
    public boolean isBroker() {
        return false;
    }

    @Override
    public Route open(RouteContext context) throws IOException {
        return new DailyFiles(context.folder(), new TapeFormat());
    }
}
