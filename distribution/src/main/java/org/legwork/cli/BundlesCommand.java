package org.legwork.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.legwork.engine.Inspector;
import org.legwork.server.BundleStatus;
import org.legwork.server.http.Client;
import org.legwork.server.replay.Histories;
import picocli.CommandLine;

@CommandLine.Command(
        name = "bundles",
        description = "Shows each bundle's version and hash, where it is enabled, and why one is not working.")
final class BundlesCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Home home;

    @CommandLine.Mixin
    private DataOption data = new DataOption();

    @Inject
    BundlesCommand(Terminal terminal, Home home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Override
    public Integer call() throws IOException {
        Client client = new Client(data.folder());
        if (client.isServerRunning()) {
            Client.Reply reply = client.bundles();
            (reply.status() == 200 ? terminal.out() : terminal.err())
                    .append(reply.text())
                    .flush();
            return reply.status() == 200 ? 0 : Main.FAILED;
        }
        List<List<Inspector.Bundle>> partitions = new Histories(data.folder(), home.bundles(), terminal.err()::println)
                .each(history -> history.latest().inspector().bundles());
        for (Inspector.Bundle bundle : partitions.get(0)) {
            partitions.stream()
                    .skip(1)
                    .flatMap(List::stream)
                    .filter(other ->
                            other.plugin().name().equals(bundle.plugin().name()))
                    .forEach(other -> bundle.classes().putAll(other.classes()));
        }
        terminal.err().println("no server is running, so this is as the journal ends");
        terminal.out().print(BundleStatus.table(BundleStatus.of(partitions.get(0), Map.of(), Map.of())));
        return 0;
    }
}
