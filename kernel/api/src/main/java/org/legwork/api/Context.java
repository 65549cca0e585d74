package org.legwork.api;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a deciding feature may read, for the class in which it is called. */
public interface Context extends Settings {
    /** The zone of trading dates and deadlines. */
    ZoneId NEW_YORK = ZoneId.of("America/New_York");

    /** The time of the command in hand. */
    Instant now();

    /** The class. */
    OptionClass optionClass();

    /** Whether another feature is on for this class. */
    boolean isEnabled(String feature);

    /** Whether a broker can be sent stock orders now. */
    boolean isConnected(String broker);

    /** A pricer for the option legs of {@code instrument}, in the market as it stands. */
    LegPricer legPricer(Instrument instrument, LegPricer.Rule rule);

    /** What {@link Workspace#remember(String, long)} last stored under {@code key}, from any class, or zero. */
    long recall(String key);

    /** What {@link Workspace#remember(String, Price)} last stored under {@code key}, from any class, or zero. */
    default Price recallPrice(String key) {
        return Price.ofUnits(recall(key));
    }

    /** All the trades of one {@link Trade#execution()}, as they now stand, in the order printed. */
    List<Trade> execution(long id);

    /** The stock leg that {@code trade} was part of a package with, or null. */
    @Nullable
    StockLeg stockLegOf(Trade trade);
}
