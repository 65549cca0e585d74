package org.legwork.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.legwork.chain.Chain;
import picocli.CommandLine;

@CommandLine.Command(name = "chain", description = "Turns a vendor's option chain into set-up lines.")
final class ChainCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Parameters(
            paramLabel = "FILE",
            description = "A chain as CSV or JSON. What is skipped is told on stderr.")
    private Path file = Path.of("");

    @Inject
    ChainCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Chain.lines(file, terminal.err()::println).forEach(terminal.out()::println);
        return 0;
    }
}
