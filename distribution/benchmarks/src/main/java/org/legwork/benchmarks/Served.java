package org.legwork.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.legwork.engine.command.Command;
import org.legwork.host.Folders;
import org.legwork.journal.DataFolder;
import org.legwork.journal.Listener;
import org.legwork.journal.Origin;
import org.legwork.journal.Receipt;
import org.legwork.scenario.Line;
import org.legwork.server.LocalNode;
import org.legwork.server.Node;
import org.legwork.server.Server;
import org.legwork.server.config.Config;
import org.legwork.server.config.Section;

/** A server in this process, with its journal, ledger and deployer, and no gateway or recording route. */
public final class Served implements Closeable {
    private static final Origin ORIGIN = Origin.of("bench");
    private static final Instant OPENING = Instant.parse("2027-01-04T15:00:00Z");

    private final Path folder;
    private final Server server;

    public Served(List<Listener> listeners) throws IOException {
        folder = Run.scratch();
        DataFolder data = new DataFolder(folder);
        Config config =
                Config.read(Section.parse("bench", "routes.tape.enabled = false\nroutes.clearing.enabled = false"));
        InstantSource clock = InstantSource.offset(InstantSource.system(), Duration.between(Instant.now(), OPENING));
        Node.Starter starter = (host, own) -> new LocalNode(
                data,
                config,
                clock,
                host,
                Stream.concat(own.stream(), listeners.stream()).toList());
        server = new Server(data, config, clock, Exchange.bundles(), starter, List.of());
        apply(new Command.DeclareFirm(Exchange.FIRM, List.of(Exchange.FIRM), List.of()));
    }

    public Server server() {
        return server;
    }

    /** Completes once the command is synced and done. */
    public CompletableFuture<Receipt> send(Command command) {
        return server.node().exchange().send(ORIGIN, command);
    }

    public void apply(Command command) {
        List<Line> events =
                server.node().exchange().submit(ORIGIN, command).join().events();
        Run.check(events.isEmpty(), "the set-up failed: " + events);
    }

    @Override
    public void close() throws IOException {
        server.close();
        Folders.delete(folder);
    }
}
