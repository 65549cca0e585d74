package org.legwork.benchmarks.complex;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.benchmarks.Benchmark;
import org.legwork.benchmarks.Cost;
import org.legwork.benchmarks.Exchange;
import org.legwork.benchmarks.Run;
import org.legwork.benchmarks.Tally;
import org.legwork.benchmarks.complex.Spreads.Spread;
import org.legwork.engine.Engine;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.Limit;

/** Leg and stock quote updates with 100,000 complex orders resting in 20,000 strategies, over the same with none. */
public final class Strategies implements Benchmark {
    private static final int STRATEGIES = 20_000;
    private static final int ORDERS_A_STRATEGY = 5;
    private static final int MOST_CENTS_BEHIND = 100;
    private static final int UPDATES = 100_000;
    private static final int STOCK_PERCENT = 10;

    @Override
    public String run(Run run) throws IOException {
        QuotedChain chain = QuotedChain.read(run.data("cboe2023_spy_quotedata.csv"));
        List<Spread> spreads = new Spreads(chain).make(run.scaled(STRATEGIES));
        Tally emptyEvents = new Tally();
        Tally loadedEvents = new Tally();
        try (Exchange empty = new Exchange(emptyEvents);
                Exchange loaded = new Exchange(loadedEvents)) {
            chain.list(empty);
            chain.list(loaded);
            int orders = rest(spreads, loaded.engine());
            run.print(Run.count(chain.options().size()) + " series; " + Run.count(orders) + " complex orders in "
                    + Run.count(spreads.size()) + " strategies. An update costs:");
            int updates = Math.min(UPDATES, run.scaled(UPDATES));
            compare("legs", new Updates(chain, updates, 0), empty, loaded, run);
            compare("stock", new Updates(chain, 1 + updates * STOCK_PERCENT / 100, 100), empty, loaded, run);
            double slowdown =
                    compare("nine legs to one stock", new Updates(chain, updates, STOCK_PERCENT), empty, loaded, run);
            Run.check(
                    loadedEvents.trades == 0 && loadedEvents.cancels == emptyEvents.cancels,
                    "not every complex order stayed");
            return "slowdown=" + Run.figure(slowdown);
        }
    }

    private static int rest(List<Spread> spreads, Engine engine) {
        engine.apply(new Command.SetLimit(Limit.STRATEGIES, spreads.size()));
        SplittableRandom random = new SplittableRandom(5);
        int orders = 0;
        for (Spread spread : spreads) {
            String name = "S" + orders;
            engine.apply(new Command.NameStrategy(name, spread.legs()));
            for (int i = 0; i < ORDERS_A_STRATEGY; i++) {
                long behind = random.nextInt(1, MOST_CENTS_BEHIND + 1) * Price.UNITS_PER_CENT;
                Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
                long price = side == Side.BUY ? spread.bid() - behind : spread.ask() + behind;
                engine.order("c" + orders++, side, random.nextInt(1, 21), name, price, Exchange.WITH_BROKER);
            }
        }
        return orders;
    }

    private static double compare(String what, Updates updates, Exchange empty, Exchange loaded, Run run) {
        List<Cost> costs = Cost.of(List.of(updates.on(empty.engine()), updates.on(loaded.engine())));
        run.print(costs.get(0).row(what + ", no complex orders"));
        run.print(costs.get(1).row(what + ", complex orders"));
        return costs.get(1).nanos() / costs.get(0).nanos();
    }
}
