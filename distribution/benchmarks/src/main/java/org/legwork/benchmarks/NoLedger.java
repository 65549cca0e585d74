package org.legwork.benchmarks;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.event.Ledger;
import org.legwork.engine.event.StockLegRecord;
import org.legwork.engine.event.TradeRecord;
import org.legwork.engine.event.TradeView;

/** Keeps nothing. Storing trades is not the engine's work, and the peers' books store none. */
final class NoLedger implements Ledger {
    @Override
    public void add(TradeView trade) {}

    @Override
    public void update(TradeRecord trade) {}

    @Override
    public void update(StockLegRecord leg) {}

    @Override
    public @Nullable TradeRecord trade(long id) {
        return null;
    }

    @Override
    public @Nullable StockLegRecord stockLeg(long id) {
        return null;
    }

    @Override
    public List<TradeRecord> tradesOf(String orderId) {
        return List.of();
    }
}
