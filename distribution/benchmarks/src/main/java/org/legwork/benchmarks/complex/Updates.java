package org.legwork.benchmarks.complex;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.legwork.api.Price;
import org.legwork.benchmarks.Exchange;
import org.legwork.benchmarks.Stopwatch;
import org.legwork.benchmarks.complex.QuotedChain.Quote;
import org.legwork.engine.Engine;

/** Quotes that wander a cent at a time about a chain's prices. An option moves away, and its market maker follows. */
final class Updates {
    private static final int QUOTE_SIZE = 50;

    /** The furthest that a quote wanders from the chain's. */
    static final long OPTION_SWAY = 5 * Price.UNITS_PER_CENT;

    static final long STOCK_SWAY = 25 * Price.UNITS_PER_CENT;

    private enum Kind {
        AWAY,
        QUOTE,
        STOCK
    }

    private record Update(Kind kind, String name, long bid, long ask) {}

    private final List<Update> updates = new ArrayList<>();

    Updates(QuotedChain chain, int count, int stockPercent) {
        SplittableRandom random = new SplittableRandom(3);
        List<Quote> options = chain.twoSided();
        long[] shifts = new long[options.size()];
        long stockShift = 0;
        while (updates.size() < count) {
            // An option's move makes two updates, and the stock's one.
            if (random.nextInt(100 + stockPercent) < 2 * stockPercent) {
                stockShift = step(stockShift, STOCK_SWAY, chain.stockBid(), random);
                updates.add(new Update(
                        Kind.STOCK, chain.className(), chain.stockBid() + stockShift, chain.stockAsk() + stockShift));
            } else {
                int i = random.nextInt(options.size());
                Quote option = options.get(i);
                shifts[i] = step(shifts[i], OPTION_SWAY, option.bid(), random);
                updates.add(new Update(Kind.AWAY, option.name(), option.bid() + shifts[i], option.ask() + shifts[i]));
                updates.add(new Update(Kind.QUOTE, option.name(), option.bid() + shifts[i], option.ask() + shifts[i]));
            }
        }
    }

    private static long step(long shift, long sway, long bid, SplittableRandom random) {
        long step = random.nextBoolean() ? Price.UNITS_PER_CENT : -Price.UNITS_PER_CENT;
        return Math.abs(shift + step) > sway || bid + shift + step <= 0 ? shift - step : shift + step;
    }

    static void quote(Engine engine, String series, long bid, long ask) {
        engine.quote(series, series, QUOTE_SIZE, bid, ask, QUOTE_SIZE, Exchange.QUOTE);
    }

    Consumer<Stopwatch> on(Engine engine) {
        return watch -> watch.time(updates.size(), () -> updates.forEach(update -> apply(update, engine)));
    }

    private static void apply(Update update, Engine engine) {
        switch (update.kind()) {
            case AWAY -> engine.away(update.name(), update.bid(), update.ask());
            case QUOTE -> quote(engine, update.name(), update.bid(), update.ask());
            case STOCK -> engine.stock(update.name(), update.bid(), update.ask(), null, null);
        }
    }
}
