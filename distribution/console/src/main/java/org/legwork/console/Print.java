package org.legwork.console;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Capacity;
import org.legwork.api.Price;
import org.legwork.api.Trade;
import org.legwork.engine.event.TradeRecord;

/** A trade, as it now stands. {@code nbb} and {@code nbo} are from just before it. */
record Print(
        String id,
        Instant time,
        String className,
        String series,
        int quantity,
        Price price,
        Price originalPrice,
        Trade.Status status,
        String type,
        Party buyer,
        Party seller,
        @Nullable Price nbb,
        @Nullable Price nbo,
        @Nullable String stockLeg) {
    record Party(
            String order,
            String firm,
            Capacity capacity,
            @Nullable Price limit,
            boolean strategy) {
        static Party of(Trade.Party party) {
            return new Party(party.orderId(), party.firm(), party.capacity(), party.limit(), party.isStrategy());
        }
    }

    static List<Print> all(List<TradeRecord> trades) {
        return trades.stream().map(Print::of).toList();
    }

    static Print of(TradeRecord trade) {
        return new Print(
                "T" + trade.id(),
                trade.time(),
                trade.className(),
                trade.symbol().toString(),
                trade.quantity(),
                trade.price(),
                trade.originalPrice(),
                trade.status(),
                trade.type(),
                Party.of(trade.buyer()),
                Party.of(trade.seller()),
                trade.nationalBid(),
                trade.nationalOffer(),
                trade.stockLegId() == 0 ? null : "S" + trade.stockLegId());
    }
}
