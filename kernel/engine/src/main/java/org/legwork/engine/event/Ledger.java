package org.legwork.engine.event;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where trades and stock legs are kept, so that the engine's own state does not grow with the day. */
public interface Ledger {
    /** Keeps a new trade. The view is valid only during the call. */
    void add(TradeView trade);

    /** Keeps a trade as a ruling left it. */
    void update(TradeRecord trade);

    /** Keeps a stock leg whose package has ended. */
    void update(StockLegRecord leg);

    /** The trade of that number, or null. */
    @Nullable
    TradeRecord trade(long id);

    /** The ended stock leg of that number, or null. */
    @Nullable
    StockLegRecord stockLeg(long id);

    /** The trades of every order that had this id, oldest first. */
    List<TradeRecord> tradesOf(String orderId);

    /** The trades of one execution, which are numbered without a gap. */
    default List<TradeRecord> execution(long id) {
        List<TradeRecord> trades = new ArrayList<>();
        for (TradeRecord next = trade(id); next != null && next.execution() == id; next = trade(next.id() + 1)) {
            trades.add(next);
        }
        return trades;
    }
}
