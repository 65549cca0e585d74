package org.legwork.benchmarks.capacity;

import java.io.IOException;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.benchmarks.Benchmark;
import org.legwork.benchmarks.Exchange;
import org.legwork.benchmarks.Run;
import org.legwork.benchmarks.Tally;
import org.legwork.engine.Engine;
import org.legwork.engine.command.Command;

/** The reachable heap over 100 million commands. No order id is used twice, so whatever is kept of one shows. */
public final class FlatHeap implements Benchmark {
    private static final int COMMANDS = 100_000_000;
    private static final int SAMPLES = 10;

    @Override
    public String run(Run run) throws IOException {
        int between = run.scaled(COMMANDS / SAMPLES);
        Tally tally = new Tally();
        try (Exchange exchange = new Exchange(tally)) {
            Traffic traffic = new Traffic(exchange);
            double[] heap = new double[SAMPLES];
            for (int sample = 0; sample < SAMPLES; sample++) {
                for (int i = 0; i < between; i++) {
                    traffic.next();
                }
                heap[sample] = Heap.megabytes();
                run.print("  " + Run.count((sample + 1.0) * between) + " commands, " + Run.count((double) tally.trades)
                        + " trades: " + Run.figure(heap[sample]) + " MB");
            }
            return "growth-mb=" + Run.figure(heap[SAMPLES - 1] - heap[0]);
        }
    }

    /** Every kind of command on the fast path, in books that stay about the same size. */
    private static final class Traffic {
        private static final int BOOKS = 1_000;
        private static final int ORDERS_A_BOOK = 50;
        private static final long CENTRE = Price.parse("5.00").units();
        private static final int CENTS_A_SIDE = 20;

        private final SplittableRandom random = new SplittableRandom(8);
        private final @Nullable String[] sent = new String[BOOKS * ORDERS_A_BOOK];
        private final Engine engine;
        private final String[] series;
        private long ids;

        Traffic(Exchange exchange) {
            engine = exchange.engine();
            exchange.listClass("XYZ", "pro-rata");
            series = exchange.listSeries("XYZ", BOOKS);
        }

        void next() {
            int slot = random.nextInt(sent.length);
            String book = series[slot / ORDERS_A_BOOK];
            Side side = slot % 2 == 0 ? Side.BUY : Side.SELL;
            long outward = side == Side.BUY ? -1 : 1;
            long depth = random.nextInt(1, CENTS_A_SIDE + 1) * Price.UNITS_PER_CENT;
            long beyondBook = depth + CENTS_A_SIDE * Price.UNITS_PER_CENT;
            int quantity = random.nextInt(1, 101);
            String id = sent[slot];
            switch (random.nextInt(10)) {
                case 0 -> engine.order("o" + ids++, side, quantity, book, CENTRE - outward * depth, Exchange.IOC);
                case 1 ->
                    engine.quote("q" + ids++, book, quantity, CENTRE - depth, CENTRE + depth, quantity, Exchange.QUOTE);
                case 2 -> engine.away(book, CENTRE - beyondBook, CENTRE + beyondBook);
                case 3 -> engine.stock("XYZ", CENTRE - depth, CENTRE + depth, null, null);
                default -> {
                    if (id == null) {
                        String fresh = "o" + ids++;
                        engine.order(fresh, side, quantity, book, CENTRE + outward * depth, Exchange.DAY);
                        sent[slot] = fresh;
                    } else if (random.nextBoolean()) {
                        engine.replace(Exchange.FIRM, id, Command.ABSENT, CENTRE + outward * depth, null);
                    } else {
                        engine.cancel(Exchange.FIRM, id);
                        sent[slot] = null;
                    }
                }
            }
        }
    }
}
