package org.legwork.benchmarks.complex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.benchmarks.Exchange;
import org.legwork.benchmarks.Stopwatch;
import org.legwork.benchmarks.Tally;
import org.legwork.engine.Engine;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.NamedLeg;
import org.legwork.engine.command.Terms;

/** A strategy on series of its own, legs bought and sold by turns, ready to be crossed again and again. */
final class Cross {
    private static final long STOCK_BID = Price.parse("100.00").units();
    private static final long STOCK_ASK = Price.parse("100.02").units();
    private static final long LEG_BID = Price.parse("5.00").units();
    private static final int LEAST_CONTRACTS = 1_000;

    private final Engine engine;
    private final Tally tally;
    private final String strategy;
    private final Terms terms;
    private long bid;
    private long ask;

    Cross(Exchange exchange, Tally tally, String className, int[] ratios, int widthCents, boolean withStock) {
        this.engine = exchange.engine();
        this.tally = tally;
        strategy = className + "-CROSS";
        terms = Terms.of(
                withStock
                        ? Map.of("type", "qcc-stock", "broker", Exchange.BROKER, "mark", "long")
                        : Map.of("type", "complex-qcc"));
        exchange.listClass(className, "pro-rata");
        exchange.enable("complex-qcc", className);
        exchange.enable("qcc-stock", className);
        engine.stock(className, STOCK_BID, STOCK_ASK, null, null);
        String[] series = exchange.listSeries(className, ratios.length);
        List<NamedLeg> legs = new ArrayList<>();
        long legAsk = LEG_BID + widthCents * Price.UNITS_PER_CENT;
        for (int i = 0; i < ratios.length; i++) {
            engine.away(series[i], LEG_BID, legAsk);
            int ratio = i % 2 == 0 ? -ratios[i] : ratios[i];
            legs.add(new NamedLeg(ratio, series[i]));
            bid += ratio * (ratio > 0 ? LEG_BID : legAsk);
            ask += ratio * (ratio > 0 ? legAsk : LEG_BID);
        }
        if (withStock) {
            int lots = (Arrays.stream(ratios).sum() + 3) / 4;
            legs.add(new NamedLeg(100 * lots, className));
            bid += lots * STOCK_BID;
            ask += lots * STOCK_ASK;
        }
        engine.apply(new Command.NameStrategy(strategy, legs));
    }

    /** The whole-cent net price that lies so far, from 0 to 1, across the strategy's market. */
    long net(double across) {
        return bid + Math.round((ask - bid) * across / Price.UNITS_PER_CENT) * Price.UNITS_PER_CENT;
    }

    /** Times a cross at each price, from entry to the stock order. The broker's fills follow, untimed. */
    void time(Stopwatch watch, long[] nets) {
        long sentBefore = tally.stockOrders;
        String[] ids = IntStream.range(0, nets.length).mapToObj(i -> "x" + i).toArray(String[]::new);
        watch.time(nets.length, () -> {
            for (int i = 0; i < nets.length; i++) {
                engine.order(ids[i], Side.BUY, LEAST_CONTRACTS, strategy, nets[i], terms);
            }
        });
        for (long stockLeg = sentBefore + 1; stockLeg <= tally.stockOrders; stockLeg++) {
            engine.apply(new Command.StockFill(stockLeg, Command.ABSENT, Command.ABSENT, null));
        }
    }
}
