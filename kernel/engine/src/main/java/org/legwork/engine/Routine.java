package org.legwork.engine;

import org.jspecify.annotations.Nullable;
import org.legwork.api.Side;
import org.legwork.api.Words;
import org.legwork.engine.event.Why;

/** The reasons that are common enough to be on the fast path. One instance serves, and builds text only if asked. */
final class Routine implements Why {
    enum Kind {
        USER,
        NOT_LIVE,
        IOC,
        FOK,
        AWAY_MARKET,
        NO_MARKET,
        POST_ONLY,
        MTP;

        final String code = Words.of(this);
    }

    private Kind kind = Kind.USER;
    private String orderId = "";
    private Side side = Side.BUY;
    private int quantity;
    private long debit;
    private @Nullable String heldBy;

    Why notLive(String id) {
        kind = Kind.NOT_LIVE;
        orderId = id;
        return this;
    }

    /** {@code reference} is the debit that decided it, if any did. */
    Why of(Kind why, LiveOrder order, long reference) {
        kind = why;
        side = order.side;
        quantity = order.leaves;
        debit = reference;
        Enablement control = order.supervision == null ? null : order.supervision.heldBy;
        // A snapshot does not keep a control that was disabled, and a replay must say the same.
        heldBy = control != null && control.active && reference == order.maxDebit ? control.name() : null;
        return this;
    }

    Why prevented(LiveOrder other) {
        kind = Kind.MTP;
        orderId = other.id;
        quantity = other.leaves;
        return this;
    }

    @Override
    public String code() {
        return kind.code;
    }

    @Override
    public String text() {
        String limit = Debit.isPrice(debit) ? "at " + Debit.price(side, debit) : "at any price";
        if (heldBy != null) {
            limit += ", where " + heldBy + " held it";
        }
        return switch (kind) {
            case USER -> "";
            case NOT_LIVE -> "order " + orderId + " is finished or unknown";
            case IOC -> quantity + " could not trade at once " + limit;
            case FOK -> "fewer than " + quantity + " could trade at once " + limit;
            case AWAY_MARKET -> "it would lock or cross the away market " + limit;
            case NO_MARKET -> "the " + quantity + " left of a market order could not trade " + limit;
            case POST_ONLY -> "a Post Only order would trade, lock or cross " + limit;
            case MTP -> "it would trade with its own firm's order " + orderId;
        };
    }
}
