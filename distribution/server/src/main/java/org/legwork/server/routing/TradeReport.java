package org.legwork.server.routing;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Route;
import org.legwork.engine.Records;
import org.legwork.engine.StateReader;
import org.legwork.engine.StateWriter;
import org.legwork.engine.event.StockLegRecord;
import org.legwork.engine.event.TradeRecord;

/** A trade or a ruling, for a recorder. */
record TradeReport(
        long sequence,
        Instant time,
        TradeRecord trade,
        @Nullable String reason,
        @Nullable StockLegRecord stockLeg) implements Route.Report {

    void write(StateWriter out) {
        out.number(sequence);
        out.number(time.toEpochMilli());
        Records.write(out, trade);
        out.optionalText(reason);
        out.flag(stockLeg != null);
        if (stockLeg != null) {
            Records.write(out, stockLeg);
        }
    }

    static TradeReport read(StateReader in) {
        return new TradeReport(
                in.number(),
                Instant.ofEpochMilli(in.number()),
                Records.readTrade(in),
                in.optionalText(),
                in.flag() ? Records.readStockLeg(in) : null);
    }
}
