package org.legwork.plugin.fixbroker;

import org.legwork.api.StockLeg;

/** A stock leg that the broker has not finished with. */
final class Ticket {
    /** What the exchange wants. A later one overrules an earlier. */
    enum Aim {
        EXECUTE,
        CANCEL,
        BUST
    }

    final StockLeg leg;
    Aim aim;

    /** The broker has been asked about it, and nothing more is sent until it has said. */
    boolean asked;

    /** The sequence number that its cross has on this connection, or zero. */
    int sentAs;

    Ticket(StockLeg leg, Aim aim) {
        this.leg = leg;
        this.aim = aim;
    }
}
