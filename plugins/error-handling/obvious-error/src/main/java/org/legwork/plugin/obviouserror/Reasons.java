package org.legwork.plugin.obviouserror;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.legwork.api.Context;
import org.legwork.api.Reason;
import org.legwork.api.Trade;
import org.legwork.api.Words;

/** The wording that several rulings share. */
final class Reasons {
    private static final DateTimeFormatter NEW_YORK_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(Context.NEW_YORK);

    private Reasons() {}

    static String describe(Trade trade) {
        return "T" + trade.id() + " at " + trade.price();
    }

    static Reason noError(String text) {
        return Reason.of("no-error", text);
    }

    static Reason tooLate(Trade trade, Instant deadline) {
        return Reason.of(
                "too-late",
                "the deadline for " + describe(trade) + " was " + NEW_YORK_TIME.format(deadline) + " New York time");
    }

    static Reason alreadyRuled(Trade trade) {
        return Reason.of("already-ruled", describe(trade) + " has already been " + Words.of(trade.status()));
    }
}
