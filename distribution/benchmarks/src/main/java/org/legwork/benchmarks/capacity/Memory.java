package org.legwork.benchmarks.capacity;

import java.io.IOException;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.benchmarks.Benchmark;
import org.legwork.benchmarks.Exchange;
import org.legwork.benchmarks.Run;
import org.legwork.benchmarks.Tally;

/** A million listed series, then an order resting in each. Names and ids count too. */
public final class Memory implements Benchmark {
    private static final int CLASSES = 1_000;
    private static final int SERIES_A_CLASS = 1_000;

    @Override
    public String run(Run run) throws IOException {
        int classes = run.scaled(CLASSES);
        long count = (long) classes * SERIES_A_CLASS;
        Tally tally = new Tally();
        try (Exchange exchange = new Exchange(tally)) {
            double empty = Heap.megabytes();
            for (int i = 0; i < classes; i++) {
                exchange.listClass(Exchange.className(i), "pro-rata");
                exchange.listSeries(Exchange.className(i), SERIES_A_CLASS);
            }
            double listed = Heap.megabytes();
            print("series", count, listed - empty, run);
            for (int i = 0; i < count; i++) {
                String series = Exchange.symbol(Exchange.className(i / SERIES_A_CLASS), i % SERIES_A_CLASS)
                        .toString();
                exchange.engine()
                        .order("order" + i, Side.BUY, 10, series, Price.CENT.units() * (1 + i % 500), Exchange.DAY);
            }
            double full = Heap.megabytes();
            print("resting orders", count, full - listed, run);
            Run.check(tally.accepted == count && tally.cancels == 0, "not every order rests");
            return "mb=" + Math.round(full - empty);
        }
    }

    private static void print(String what, long count, double megabytes, Run run) {
        run.print("  " + Run.count((double) count) + " " + what + ": " + Run.count(megabytes) + " MB, "
                + Run.count(megabytes * 1e6 / count) + " bytes each");
    }
}
