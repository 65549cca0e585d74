package org.legwork.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.legwork.cluster.Status;
import picocli.CommandLine;

@CommandLine.Command(
        name = "cluster",
        description =
                "Shows a cluster's members, leader and lag, as one member sees them. Exits 1 if it has no leader.")
final class ClusterCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Mixin
    private DataOption data = new DataOption();

    @Inject
    ClusterCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        String table = new Status(data.folder()).read();
        terminal.out().print(table);
        return Status.leader(table).isPresent() ? 0 : Main.FAILED;
    }
}
