package org.legwork.benchmarks.books;

import java.io.IOException;
import org.legwork.benchmarks.Benchmark;
import org.legwork.benchmarks.Run;

/** The {@link Durable} flow with its books shared between two partitions, beside the same in one. */
public final class Partitioned implements Benchmark {
    @Override
    public String run(Run run) throws IOException, InterruptedException {
        Durable.Pace whole = Durable.inOwnProcess(run, 1);
        Durable.Pace divided = Durable.inOwnProcess(run, 2);
        Run.check(
                whole.trades() == divided.trades(),
                "the trades differ: " + whole.trades() + " against " + divided.trades());
        run.print(Run.count((double) whole.trades()) + " trades in both. Commands a second, on "
                + Runtime.getRuntime().availableProcessors() + " cores:");
        run.print("  one partition  " + Run.count(whole.perSecond()));
        run.print("  two partitions " + Run.count(divided.perSecond()));
        return "speedup=" + Run.figure(divided.perSecond() / whole.perSecond());
    }
}
