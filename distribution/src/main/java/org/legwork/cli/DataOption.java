package org.legwork.cli;

import java.nio.file.Path;
import org.legwork.journal.DataFolder;
import picocli.CommandLine;

/** {@code --data}, for every command that has to do with a server. */
final class DataOption {
    @CommandLine.Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder. Default: ${DEFAULT-VALUE}.")
    private Path root = Path.of("legwork-data");

    DataFolder folder() {
        return new DataFolder(root);
    }
}
