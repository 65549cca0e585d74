package org.legwork.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.legwork.journal.DataFolder;
import org.legwork.server.Backup;
import picocli.CommandLine;

@CommandLine.Command(name = "restore", description = "Checks a backup, and copies it into a new or empty data folder.")
final class RestoreCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Mixin
    private DataOption data = new DataOption();

    @CommandLine.Parameters(paramLabel = "BACKUP", description = "What legwork backup wrote.")
    private Path backup = Path.of("");

    @Inject
    RestoreCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        long commands = Backup.copy(new DataFolder(backup), data.folder());
        terminal.out().println("restored to " + data.folder().root() + ", up to command " + commands);
        return 0;
    }
}
