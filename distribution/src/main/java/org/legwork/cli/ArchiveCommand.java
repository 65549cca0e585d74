package org.legwork.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.legwork.journal.DataFolder;
import org.legwork.journal.Journal;
import org.legwork.journal.JournalReader;
import picocli.CommandLine;

@CommandLine.Command(
        name = "archive",
        description = "Moves the journal segments that a restart no longer needs to archive/.")
final class ArchiveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Mixin
    private DataOption data = new DataOption();

    @Inject
    ArchiveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        new JournalReader(data.folder()).requireSegments();
        List<Path> moved = new ArrayList<>();
        for (DataFolder partition : data.folder().partitions()) {
            moved.addAll(Journal.archive(partition));
        }
        moved.forEach(terminal.out()::println);
        terminal.out().println(moved.size() + " segments archived");
        return 0;
    }
}
