package org.legwork.engine.event;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Side;

/** A ledger on the heap, for scenarios and other short runs. */
public final class MemoryLedger implements Ledger {
    private final Map<Long, TradeRecord> trades = new HashMap<>();
    private final Map<Long, StockLegRecord> stockLegs = new HashMap<>();
    private final Map<String, SortedSet<Long>> tradesByOrder = new HashMap<>();

    @Override
    public void add(TradeView trade) {
        update(trade.toRecord());
        for (Side side : Side.values()) {
            tradesByOrder
                    .computeIfAbsent(trade.order(side).id(), id -> new TreeSet<>())
                    .add(trade.id());
        }
    }

    @Override
    public void update(TradeRecord trade) {
        trades.put(trade.id(), trade);
    }

    @Override
    public void update(StockLegRecord leg) {
        stockLegs.put(leg.id(), leg);
    }

    @Override
    public @Nullable TradeRecord trade(long id) {
        return trades.get(id);
    }

    @Override
    public @Nullable StockLegRecord stockLeg(long id) {
        return stockLegs.get(id);
    }

    @Override
    public List<TradeRecord> tradesOf(String orderId) {
        return tradesByOrder.getOrDefault(orderId, Collections.emptySortedSet()).stream()
                .map(id -> requireNonNull(trades.get(id)))
                .toList();
    }
}
