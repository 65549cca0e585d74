package org.legwork.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.legwork.journal.DataFolder;
import org.legwork.server.Backup;
import picocli.CommandLine;

@CommandLine.Command(
        name = "backup",
        description = "Copies a data folder, and checks the copy. Its server may be running.")
final class BackupCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Mixin
    private DataOption data = new DataOption();

    @CommandLine.Parameters(paramLabel = "BACKUP", description = "A new or empty folder.")
    private Path backup = Path.of("");

    @Inject
    BackupCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        long commands = Backup.copy(data.folder(), new DataFolder(backup));
        terminal.out().println("backed up to " + backup + ", up to command " + commands);
        return 0;
    }
}
