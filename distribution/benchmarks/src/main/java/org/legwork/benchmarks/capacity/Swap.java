package org.legwork.benchmarks.capacity;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.legwork.api.OsiSymbol;
import org.legwork.api.Side;
import org.legwork.benchmarks.Benchmark;
import org.legwork.benchmarks.Exchange;
import org.legwork.benchmarks.Run;
import org.legwork.benchmarks.Served;
import org.legwork.engine.command.Command;
import org.legwork.host.Jar;
import org.legwork.journal.Origin;

/**
 * The 99th-percentile time from a command to its acknowledgement, journal synced, at a steady rate while fat-finger is
 * upgraded 100 times, over that with no upgrade. A third of the orders break its limit: one that gets through is lost,
 * as is a command that gets no answer.
 */
public final class Swap implements Benchmark {
    private static final int UPGRADES = 100;
    private static final int COMMANDS_AN_UPGRADE = 100;
    private static final long NANOS_APART = 500_000;
    private static final int ROUNDS = 3;
    private static final String SERIES = Exchange.symbol("XYZ", 0).toString();
    private static final Origin ORIGIN = Origin.of("bench");

    private record Pass(long p50, long p99, long lost) {}

    @Override
    public String run(Run run) throws IOException {
        int upgrades = run.scaled(UPGRADES);
        List<Pass> quiet = new ArrayList<>();
        List<Pass> swapping = new ArrayList<>();
        try (Served served = new Served(List.of(List.of()))) {
            Exchange.listing("XYZ", "time").forEach(served::apply);
            served.apply(new Command.Enable("fat-finger", "XYZ", false, Map.of("buffer", "0.50")));
            served.apply(new Command.ListSeries(SERIES, OsiSymbol.parse(SERIES), "XYZ", 100));
            served.apply(new Command.Away(SERIES, 10_000, 20_000));
            // The first round only warms up.
            for (int round = 0; round <= ROUNDS; round++) {
                swapping.add(pass(served, upgrades * COMMANDS_AN_UPGRADE, versions(round, upgrades)));
                quiet.add(pass(served, upgrades * COMMANDS_AN_UPGRADE, List.of()));
            }
        }
        run.print(Run.count(1e9 / NANOS_APART)
                + " commands a second. From when a command is due to its acknowledgement:");
        double without = report("no upgrade", quiet, run);
        double during = report(upgrades + " upgrades", swapping, run);
        long lost = Stream.concat(quiet.stream(), swapping.stream())
                .mapToLong(Pass::lost)
                .sum();
        return "slowdown=" + Run.figure(during / without) + " lost=" + lost;
    }

    private static double report(String what, List<Pass> passes, Run run) {
        Pass median = passes.stream()
                .skip(1)
                .sorted(Comparator.comparingLong(Pass::p99))
                .toList()
                .get(ROUNDS / 2);
        run.print("  " + what + ": median " + Run.count(median.p50 / 1e3) + " us, 99th percentile "
                + Run.count(median.p99 / 1e3) + " us");
        return (double) median.p99;
    }

    private static Pass pass(Served served, int commands, List<Jar> versions) {
        long[] nanos = new long[commands];
        List<CompletableFuture<Boolean>> outcomes = new ArrayList<>();
        CompletableFuture<Void> deployed = CompletableFuture.completedFuture(null);
        ExecutorService operator = Executors.newSingleThreadExecutor();
        long began = System.nanoTime();
        for (int i = 0; i < commands; i++) {
            int index = i;
            long due = began + i * NANOS_APART;
            for (long early = due - System.nanoTime(); early > 0; early = due - System.nanoTime()) {
                LockSupport.parkNanos(early);
            }
            if (!versions.isEmpty() && i % COMMANDS_AN_UPGRADE == 0) {
                Jar next = versions.get(i / COMMANDS_AN_UPGRADE);
                deployed = deployed.thenRunAsync(
                        () -> Run.check(
                                served.server().deployer().install(ORIGIN, next).isEmpty(), "an upgrade was refused"),
                        operator);
            }
            outcomes.add(served.server().dispatcher().submit(ORIGIN, command(i)).handle((receipt, failure) -> {
                nanos[index] = System.nanoTime() - due;
                return receipt != null
                        && receipt.events()
                                .get(0)
                                .verb()
                                .equals(List.of("accepted", "cancelled", "rejected")
                                        .get(index % 3));
            }));
        }
        deployed.join();
        operator.shutdown();
        long lost = outcomes.stream().filter(right -> !right.join()).count();
        served.send(new Command.CancelAll(Exchange.FIRM, null)).join();
        Arrays.sort(nanos);
        return new Pass(nanos[commands / 2], nanos[commands * 99 / 100], lost);
    }

    private static Command command(int i) {
        return i % 3 == 1
                ? new Command.Cancel(Exchange.FIRM, "o" + (i - 1))
                : new Command.NewOrder("o" + i, Side.BUY, 1, SERIES, i % 3 == 0 ? 15_000 : 30_000, Exchange.DAY);
    }

    /** The shipped jar under new version numbers, so that each has a hash and a class loader of its own. */
    private static List<Jar> versions(int round, int count) throws IOException {
        List<Jar> jars = new ArrayList<>();
        try (JarFile shipped =
                new JarFile(Exchange.bundles().resolve("fat-finger.jar").toFile())) {
            for (int i = 0; i < count; i++) {
                Manifest manifest = new Manifest(shipped.getManifest());
                manifest.getMainAttributes().putValue("Bundle-Version", "1." + round + "." + i);
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                try (JarOutputStream out = new JarOutputStream(bytes, manifest)) {
                    for (JarEntry entry : shipped.stream()
                            .filter(one -> !one.getName().equals(JarFile.MANIFEST_NAME))
                            .toList()) {
                        out.putNextEntry(new JarEntry(entry.getName()));
                        shipped.getInputStream(entry).transferTo(out);
                    }
                }
                jars.add(new Jar("fat-finger.jar", bytes.toByteArray()));
            }
        }
        return jars;
    }
}
