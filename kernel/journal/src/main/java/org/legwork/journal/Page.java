package org.legwork.journal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Side;
import org.legwork.engine.Records;
import org.legwork.engine.event.StockLegRecord;
import org.legwork.engine.event.TradeRecord;

/**
 * What the ledger took in over a stretch of time. An insert into Chronicle Map costs as much as twenty orders, so a
 * page is stored in few, large values: trades in blocks by number, and the order history in buckets by the id's hash.
 */
final class Page {
    static final int MOST_RECORDS = 1 << 15;

    private static final int BLOCK_BITS = 5;
    private static final int BUCKETS = 256;

    /** The kinds of value, in the top bits of a key. */
    private static final long BLOCK = 0;

    private static final long BUCKET = 1L << 60;
    private static final long CHANGED = 2L << 60;
    private static final long STOCK_LEG = 3L << 60;

    final long number;
    final long firstTrade;
    final List<TradeRecord> trades = new ArrayList<>();
    final Map<Long, TradeRecord> changed = new LinkedHashMap<>();
    final Map<Long, StockLegRecord> stockLegs = new LinkedHashMap<>();

    Page(long number, long firstTrade) {
        this.number = number;
        this.firstTrade = firstTrade;
    }

    int size() {
        return trades.size() + changed.size() + stockLegs.size();
    }

    @Nullable
    TradeRecord trade(long id) {
        boolean own = id >= firstTrade && id - firstTrade < trades.size();
        return changed.getOrDefault(id, own ? trades.get((int) (id - firstTrade)) : null);
    }

    /** Its values, by key. */
    Map<Long, byte[]> encode() {
        Map<Long, byte[]> values = new LinkedHashMap<>();
        ByteSink out = new ByteSink();
        ByteSink[] buckets = new ByteSink[BUCKETS];
        for (int i = 0; i < trades.size(); i++) {
            TradeRecord trade = trades.get(i);
            Records.write(out, trade);
            if (i == trades.size() - 1 || blockKey(number, trade.id() + 1) != blockKey(number, trade.id())) {
                values.put(blockKey(number, trade.id()), drain(out));
            }
            for (Side side : Side.values()) {
                int hash = trade.party(side).orderId().hashCode();
                int bucket = Math.floorMod(hash, BUCKETS);
                buckets[bucket] = buckets[bucket] == null ? new ByteSink() : buckets[bucket];
                buckets[bucket].number(hash);
                buckets[bucket].number(trade.id());
            }
        }
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            if (buckets[bucket] != null) {
                values.put(bucketKey(number, bucket), buckets[bucket].toArray());
            }
        }
        changed.forEach((id, trade) -> {
            Records.write(out, trade);
            values.put(changedKey(id), drain(out));
        });
        stockLegs.forEach((id, leg) -> {
            Records.write(out, leg);
            values.put(stockLegKey(id), drain(out));
        });
        return values;
    }

    private static byte[] drain(ByteSink out) {
        byte[] value = out.toArray();
        out.clear();
        return value;
    }

    /** A block may be split between two pages, so its key has the page's last bits too. */
    static long blockKey(long page, long tradeId) {
        return BLOCK | ((tradeId >> BLOCK_BITS) << 16) | (page & 0xFFFF);
    }

    static long bucketKey(long page, int hash) {
        return BUCKET | (page * BUCKETS + Math.floorMod(hash, BUCKETS));
    }

    static long changedKey(long tradeId) {
        return CHANGED | tradeId;
    }

    static long stockLegKey(long id) {
        return STOCK_LEG | id;
    }
}
