package org.legwork.engine.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Capacity;
import org.legwork.api.OsiSymbol;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.api.Trade;

/** One print, as the ledger keeps it. */
public record TradeRecord(
        long id,
        long execution,
        Instant time,
        OsiSymbol symbol,
        int multiplier,
        String className,
        int quantity,
        Price price,
        Price originalPrice,
        Trade.Status status,
        String type,
        Side incomingSide,
        Participant buyer,
        Participant seller,
        @Nullable Price nationalBid,
        @Nullable Price nationalOffer,
        @Nullable Price narrowestWidth,
        long stockLegId)
        implements Trade {

    /** One side. {@code orderNumber} tells apart orders that had the same id. */
    public record Participant(
            String orderId,
            long orderNumber,
            String firm,
            String giveUp,
            Capacity capacity,
            boolean isStrategy,
            Side side,
            @Nullable Price limit,
            Price netPrice,
            int units,
            @Nullable String ref)
            implements Trade.Party {}

    @Override
    public Participant party(Side side) {
        return side == Side.BUY ? buyer : seller;
    }

    /** This trade after a ruling. */
    public TradeRecord ruled(Trade.Status newStatus, Price newPrice) {
        return new TradeRecord(
                id,
                execution,
                time,
                symbol,
                multiplier,
                className,
                quantity,
                newPrice,
                originalPrice,
                newStatus,
                type,
                incomingSide,
                buyer,
                seller,
                nationalBid,
                nationalOffer,
                narrowestWidth,
                stockLegId);
    }
}
