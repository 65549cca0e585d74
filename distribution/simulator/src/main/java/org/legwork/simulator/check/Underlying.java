package org.legwork.simulator.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;

/** One class: its settings, its stock's market, its trading state and its books. */
final class Underlying {
    static final long CENT = Price.UNITS_PER_CENT;
    static final long DOLLAR = 100 * CENT;

    final List<Option> options = new ArrayList<>();
    final Map<String, Book> complexBooks = new LinkedHashMap<>();

    /** Orders that may still trade and are on no book: being matched, queued, or in an auction. */
    final Set<Ticket> unbooked = new LinkedHashSet<>();

    final Switches switches = new Switches();

    private String tick = "penny";
    boolean proRata = true;
    boolean auctionProRata;
    int leggingMax = 4;
    long openDelayMillis;
    long allowance = 50 * CENT;

    /** Zero for none, here and in every other price that cannot be zero. */
    long stockBid;

    long stockOffer;
    boolean restricted;

    @Nullable
    PriceRange bands;

    boolean open = true;
    boolean strategiesOpen = true;
    long strategiesOpenAt;

    /** The command in hand opens the series, or the strategies. Orders then leave the books and return unannounced. */
    boolean opening;

    /** A failing control has cancelled an order during this opening. */
    boolean stoppedInOpening;

    boolean strategiesOpening;

    /** For the rest of this command, the events do not tell whether some simple order is on its book. */
    boolean inDoubt;

    void configure(Map<String, String> settings) {
        settings.forEach((key, value) -> {
            switch (key) {
                case "tick" -> tick = value.toLowerCase(Locale.ROOT);
                case "allocation" -> proRata = value.equalsIgnoreCase("pro-rata");
                case "auction-allocation" -> auctionProRata = value.equalsIgnoreCase("pro-rata");
                case "legging-max" -> leggingMax = Integer.parseInt(value);
                case "open-delay-ms" -> openDelayMillis = Long.parseLong(value);
                case "allowance" -> allowance = Price.parse(value).units();
                default -> {}
            }
        });
    }

    /** G-1. */
    long incrementAt(long price) {
        boolean cheap = price < 3 * DOLLAR;
        return CENT
                * switch (tick) {
                    case "penny" -> cheap ? 1 : 5;
                    case "standard" -> cheap ? 5 : 10;
                    default -> 1;
                };
    }

    boolean isOnTick(long price) {
        return price > 0 && price % incrementAt(price) == 0;
    }

    boolean hasStockQuote() {
        return stockBid != 0 && stockOffer != 0;
    }

    /** The stock's offer for a buyer (+1), and its bid for a seller (-1). */
    long stockFor(int sign) {
        return sign > 0 ? stockOffer : stockBid;
    }

    void halt() {
        open = false;
        strategiesOpen = false;
    }

    void open(long now) {
        if (!open) {
            open = true;
            opening = true;
            strategiesOpenAt = now + openDelayMillis;
            reach(now);
        }
    }

    /** O-3. */
    void reach(long now) {
        if (open && !strategiesOpen && now >= strategiesOpenAt) {
            strategiesOpen = true;
            strategiesOpening = true;
        }
    }

    void endCommand() {
        opening = false;
        stoppedInOpening = false;
        strategiesOpening = false;
        inDoubt = false;
    }
}
