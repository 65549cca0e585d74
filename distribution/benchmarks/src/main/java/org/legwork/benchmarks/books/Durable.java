package org.legwork.benchmarks.books;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.legwork.benchmarks.Benchmark;
import org.legwork.benchmarks.Exchange;
import org.legwork.benchmarks.Run;

/**
 * The many-books flow through our sequencer, synced journal, engine and ledger, beside exchange-core's whole pipeline
 * with no journal. Both use several threads, so time is by the wall clock.
 */
public final class Durable implements Benchmark {
    static final int TIMED_PASSES = 3;

    /** A median pass: its commands a second, and its trades. */
    record Pace(double perSecond, long trades) {}

    /** Plays the flow from one command up to another, and returns once they are all done. */
    interface Pipeline {
        void play(int from, int to);

        long trades();
    }

    @Override
    public String run(Run run) throws IOException, InterruptedException {
        Flow flow = ManyBooks.flow(run);
        Pace ours = inOwnProcess(run, 1);
        Pace peer;
        try (ExchangeCorePipeline pipeline = new ExchangeCorePipeline(flow)) {
            peer = measure(flow, pipeline);
        }
        Run.check(ours.trades == peer.trades, "the trades differ: " + ours.trades + " against " + peer.trades);
        run.print(Run.count((double) ours.trades) + " trades in both. Commands a second:");
        run.print("  Legwork, journal synced              " + Run.count(ours.perSecond));
        run.print("  exchange-core's pipeline, no journal " + Run.count(peer.perSecond));
        return "speedup=" + Run.figure(ours.perSecond / peer.perSecond);
    }

    static Pace measure(Flow flow, Pipeline pipeline) {
        double[] paces = new double[TIMED_PASSES + 1];
        for (int pass = 0; pass < paces.length; pass++) {
            pipeline.play(0, flow.start);
            long began = System.nanoTime();
            pipeline.play(flow.start, flow.end);
            paces[pass] = flow.timed() * 1e9 / (System.nanoTime() - began);
            pipeline.play(flow.end, flow.size);
        }
        double median = Arrays.stream(paces).skip(1).sorted().toArray()[TIMED_PASSES / 2];
        return new Pace(median, pipeline.trades() / paces.length);
    }

    /** exchange-core brings an old Chronicle, so our side runs with the product's libraries alone, and the same flags. */
    static Pace inOwnProcess(Run run, int partitions) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin/java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        Path product = Exchange.bundles().resolveSibling("lib/legwork.jar");
        try (JarFile jar = new JarFile(product.toFile())) {
            for (String grant : List.of("Add-Opens", "Add-Exports")) {
                Stream.of(jar.getManifest().getMainAttributes().getValue(grant).split(" ", -1))
                        .forEach(name ->
                                command.add("--" + grant.toLowerCase(Locale.ROOT) + "=" + name + "=ALL-UNNAMED"));
            }
        }
        command.addAll(
                List.of("-cp", product + File.pathSeparator + Run.target().resolve("classes")));
        command.addAll(
                List.of(DurableBooks.class.getName(), Double.toString(run.scale()), Integer.toString(partitions)));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String[] words = new String(process.getInputStream().readAllBytes(), UTF_8)
                .strip()
                .split("\\s+", -1);
        Run.check(process.waitFor() == 0, "our side ended with an error");
        return new Pace(Double.parseDouble(words[words.length - 2]), Long.parseLong(words[words.length - 1]));
    }
}
