package org.legwork.benchmarks.complex;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.benchmarks.Benchmark;
import org.legwork.benchmarks.Cost;
import org.legwork.benchmarks.Exchange;
import org.legwork.benchmarks.Run;
import org.legwork.benchmarks.Stopwatch;
import org.legwork.benchmarks.Tally;
import org.legwork.engine.Engine;

/** A QCC with Stock of four option legs, from entry to its stock order, over a simple order. */
public final class Crosses implements Benchmark {
    /** Enough that the compiler has finished with a cross's long path before the first timed pass. */
    private static final int BATCHES = 2_000;

    private static final int CROSSES_A_BATCH = 100;
    private static final int SIMPLE_PAIRS = 500_000;
    private static final int MOST_LEGS = 12;
    private static final List<int[]> HARD_RATIOS = List.of(
            new int[] {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1},
            new int[] {2, 3, 2, 3, 2, 3, 2, 3, 2, 3, 2, 3},
            new int[] {17, 19, 23, 29, 31, 37, 41, 43, 47, 49, 50, 51},
            new int[] {331, 397, 461, 523, 587, 653, 719, 787, 853, 911, 953, 991});
    private static final int[] WIDTHS_IN_CENTS = {1, 10, 500};
    private static final double[] PLACES_IN_MARKET = {0, 0.001, 0.02, 0.3, 0.5};

    private record Case(String about, Cost cost) {}

    @Override
    public String run(Run run) throws IOException {
        Tally tally = new Tally();
        try (Exchange exchange = new Exchange(tally)) {
            Cross cross = new Cross(exchange, tally, "FOUR", new int[] {1, 1, 1, 1}, 10, true);
            long[] nets = new SplittableRandom(6)
                    .doubles(CROSSES_A_BATCH, 0.1, 0.9)
                    .mapToLong(cross::net)
                    .toArray();
            Consumer<Stopwatch> crosses =
                    watch -> IntStream.range(0, run.scaled(BATCHES)).forEach(batch -> cross.time(watch, nets));
            List<Cost> costs = Cost.of(List.of(simpleOrders(exchange, run.scaled(SIMPLE_PAIRS)), crosses));
            Run.check(tally.cancels == 0 && tally.stockOrders > 0, "not every cross traded");
            run.print(costs.get(0).row("simple order; half rest, half trade"));
            run.print(costs.get(1).row("QCC with Stock, four option legs"));

            List<Case> hard = twelveLegs(exchange, tally, run);
            Case worst = Collections.max(
                    hard, Comparator.comparingDouble(each -> each.cost().nanos()));
            run.print(worst.cost().row("the worst of " + hard.size() + " twelve-leg cases"));
            run.print("    " + worst.about());
            return "slowdown=" + Run.figure(costs.get(1).nanos() / costs.get(0).nanos());
        }
    }

    private static Consumer<Stopwatch> simpleOrders(Exchange exchange, int pairs) {
        exchange.listClass("ONE", "pro-rata");
        String series = exchange.listSeries("ONE", 1)[0];
        long price = Price.parse("5.05").units();
        Engine engine = exchange.engine();
        engine.away(series, price - Price.UNITS_PER_CENT, price + Price.UNITS_PER_CENT);
        return watch -> watch.time(2L * pairs, () -> {
            for (int i = 0; i < pairs; i++) {
                engine.order("rests", Side.SELL, 10, series, price, Exchange.DAY);
                engine.order("trades", Side.BUY, 10, series, price, Exchange.DAY);
            }
        });
    }

    private static List<Case> twelveLegs(Exchange exchange, Tally tally, Run run) {
        List<Case> cases = new ArrayList<>();
        int classes = 0;
        for (int[] all : HARD_RATIOS.subList(0, Math.min(HARD_RATIOS.size(), run.scaled(HARD_RATIOS.size())))) {
            for (int width : WIDTHS_IN_CENTS) {
                for (int options : new int[] {MOST_LEGS, MOST_LEGS - 1}) {
                    int[] ratios = Arrays.copyOf(all, options);
                    boolean withStock = options < MOST_LEGS;
                    Cross cross = new Cross(exchange, tally, Exchange.className(classes++), ratios, width, withStock);
                    for (double place : PLACES_IN_MARKET) {
                        long tradesBefore = tally.trades;
                        long[] net = {cross.net(place)};
                        Cost cost = Cost.of(List.of(watch -> cross.time(watch, net)))
                                .get(0);
                        cases.add(new Case(
                                "ratios " + Arrays.toString(ratios) + (withStock ? " and stock" : "") + ", legs "
                                        + Price.ofCents(width) + " wide, " + Run.figure(100 * place)
                                        + "% across the market: "
                                        + (tally.trades > tradesBefore ? "traded" : "cancelled"),
                                cost));
                    }
                }
            }
        }
        return cases;
    }
}
