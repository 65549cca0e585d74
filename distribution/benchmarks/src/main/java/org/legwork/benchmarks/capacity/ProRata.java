package org.legwork.benchmarks.capacity;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.benchmarks.Benchmark;
import org.legwork.benchmarks.Cost;
import org.legwork.benchmarks.Exchange;
import org.legwork.benchmarks.Run;
import org.legwork.benchmarks.Stopwatch;
import org.legwork.benchmarks.Tally;
import org.legwork.engine.Engine;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.Limit;

/** An order that meets 10, and 1,000, others at one price. The slowdown is of the cost for each order met. */
public final class ProRata implements Benchmark {
    private static final int FEW = 10;
    private static final int MANY = 1_000;
    private static final int MEETINGS_A_PASS = 500_000;
    private static final int SMALL_ORDER = 10;
    private static final int CONTRACTS_EACH = 5;
    private static final long PRICE = Price.parse("2.00").units();

    @Override
    public String run(Run run) throws IOException {
        int few = run.scaled(FEW);
        int many = run.scaled(MANY);
        try (Exchange exchange = new Exchange(new Tally())) {
            exchange.listClass("XYZ", "pro-rata");
            Level level = new Level(exchange.engine(), exchange.listSeries("XYZ", 1)[0], run.scaled(MEETINGS_A_PASS));
            List<Cost> costs = Cost.of(List.of(
                    level.trial(few, SMALL_ORDER), level.trial(many, SMALL_ORDER),
                    level.trial(few, CONTRACTS_EACH * few), level.trial(many, CONTRACTS_EACH * many)));
            run.print(costs.get(0).row(SMALL_ORDER + " contracts among " + Run.count(few) + " orders"));
            run.print(costs.get(1).row(SMALL_ORDER + " contracts among " + Run.count(many) + " orders"));
            run.print(costs.get(2).row("a share for each of " + Run.count(few) + " orders"));
            run.print(costs.get(3).row("a share for each of " + Run.count(many) + " orders"));
            return "slowdown="
                    + Run.figure((costs.get(3).nanos() / many) / (costs.get(2).nanos() / few));
        }
    }

    private record Level(Engine engine, String series, int meetings) {
        /** The resting orders are so large that none is used up in a pass. */
        Consumer<Stopwatch> trial(int resting, int quantity) {
            int incoming = Math.max(1, meetings / resting);
            return watch -> {
                SplittableRandom random = new SplittableRandom(7);
                for (int i = 0; i < resting; i++) {
                    engine.order(
                            "r" + i,
                            Side.SELL,
                            random.nextInt(500_000, Limit.MAX_QUANTITY),
                            series,
                            PRICE,
                            Exchange.DAY);
                }
                watch.time(incoming, () -> {
                    for (int i = 0; i < incoming; i++) {
                        engine.order("incoming", Side.BUY, quantity, series, PRICE, Exchange.IOC);
                    }
                });
                engine.apply(new Command.CancelAll(Exchange.FIRM, null));
            };
        }
    }
}
