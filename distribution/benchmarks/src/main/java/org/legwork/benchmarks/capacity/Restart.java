package org.legwork.benchmarks.capacity;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.legwork.api.OsiSymbol;
import org.legwork.api.Price;
import org.legwork.api.Side;
import org.legwork.benchmarks.Benchmark;
import org.legwork.benchmarks.Exchange;
import org.legwork.benchmarks.Run;
import org.legwork.engine.Plugins;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.Limit;
import org.legwork.host.Folders;
import org.legwork.host.Host;
import org.legwork.journal.ChronicleLedger;
import org.legwork.journal.DataFolder;
import org.legwork.journal.Entry;
import org.legwork.journal.Journal;
import org.legwork.journal.JournalReader;
import org.legwork.journal.Machine;
import org.legwork.journal.Origin;
import org.legwork.journal.Recovery;
import org.legwork.journal.Snapshots;

/** Recovery with a million resting orders: from the three million commands that placed and moved them, and from a snapshot. */
public final class Restart implements Benchmark {
    private static final int ORDERS = 1_000_000;
    private static final int SERIES = 1_000;
    private static final int SEGMENT_BYTES = 64 << 20;
    private static final long TIME = Instant.parse("2027-01-04T15:00:00Z").toEpochMilli();
    private static final Origin ORIGIN = Origin.of("bench");

    @Override
    public String run(Run run) throws IOException {
        int orders = run.scaled(ORDERS);
        DataFolder data = new DataFolder(Run.scratch());
        try (Host host = new Host(Exchange.bundles())) {
            long commands = write(data, host, orders);
            double fromJournal = recover(data, host, orders);
            double fromSnapshot = recover(data, host, orders);
            run.print("  " + Run.count((double) commands) + " commands, from the journal alone: "
                    + Run.figure(fromJournal) + " s");
            run.print(
                    "  " + Run.count(orders) + " resting orders, from a snapshot: " + Run.figure(fromSnapshot) + " s");
            return "speedup=" + Run.figure(fromJournal / fromSnapshot);
        } finally {
            Folders.delete(data.root());
        }
    }

    private static long write(DataFolder data, Host host, int orders) throws IOException {
        List<String> series = IntStream.range(0, SERIES)
                .mapToObj(i -> Exchange.symbol("XYZ", i).toString())
                .toList();
        List<Command> setUp = new ArrayList<>();
        host.shipped().forEach(plugin -> setUp.add(new Command.Install(Plugins.BY_HASH + plugin.hash())));
        setUp.add(new Command.DeclareFirm(Exchange.FIRM, List.of(Exchange.FIRM), List.of()));
        setUp.addAll(Exchange.listing("XYZ", "pro-rata"));
        series.forEach(name -> setUp.add(new Command.ListSeries(name, OsiSymbol.parse(name), "XYZ", 100)));
        SplittableRandom random = new SplittableRandom(7);
        try (Journal journal = new Journal(data, new JournalReader.End(0, null, 0, 0), SEGMENT_BYTES)) {
            Consumer<Command> add =
                    command -> journal.add(new Entry(journal.lastSequence() + 1, TIME, ORIGIN, command));
            setUp.forEach(add);
            for (int i = 0; i < 3L * orders; i++) {
                long price = random.nextInt(1, 200) * Price.UNITS_PER_CENT;
                add.accept(
                        i < orders
                                ? new Command.NewOrder(
                                        "o" + i, Side.BUY, 10, series.get(i % SERIES), price, Exchange.DAY)
                                : new Command.Replace(
                                        Exchange.FIRM, "o" + random.nextInt(orders), Command.ABSENT, price, null));
                if (i % 100_000 == 0) {
                    journal.commit();
                }
            }
            journal.commit();
            return journal.lastSequence();
        }
    }

    /** Gives the seconds that it took, and leaves a snapshot. */
    private static double recover(DataFolder data, Host host, int orders) throws IOException {
        try (ChronicleLedger ledger = new ChronicleLedger(data.ledger())) {
            Machine machine = new Machine(host, ledger, List.of(), Map.of());
            long began = System.nanoTime();
            Recovery.recover(data, machine, ledger);
            double seconds = (System.nanoTime() - began) / 1e9;
            Run.check(machine.inspector().used(Limit.ORDERS) == orders, "not every order is back");
            new Snapshots(data)
                    .write(machine.sequence(), machine.capture().state().toArray());
            return seconds;
        }
    }
}
