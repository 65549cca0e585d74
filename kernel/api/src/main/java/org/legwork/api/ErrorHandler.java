package org.legwork.api;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of trades that went wrong. A stock leg keeps the handlers that its class had when it was sent,
 * so that it finishes even if they are disabled meanwhile. Reviews arrive as commands, at {@link #onCommand}.
 */
public interface ErrorHandler extends Decider {
    /** How long the broker may take over this stock leg before {@link #onBrokerSilent}, or null for ever. */
    default @Nullable Duration patience(StockLeg leg, Context context) {
        return null;
    }

    /** The stock leg still waits after {@link #patience}. */
    default List<Ruling> onBrokerSilent(StockLeg leg, Workspace workspace) {
        return List.of();
    }

    /** The broker executed none of the stock and says that it cannot. Unless a handler unwinds it, the package waits. */
    default List<Ruling> onStockFailed(StockLeg leg, String brokersText, Workspace workspace) {
        return List.of();
    }

    /** A cross traded; {@link Context#execution} gives its trades. */
    default void onCrossed(Order order, long execution, Workspace workspace) {}
}
