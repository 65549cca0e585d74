package org.legwork.server.routing;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Route;
import org.legwork.api.StockLeg;
import org.legwork.engine.event.TradeRecord;

/** A trade or a ruling, for a recorder. */
record TradeReport(
        long sequence,
        Instant time,
        TradeRecord trade,
        @Nullable String reason,
        @Nullable StockLeg stockLeg) implements Route.Report {}
