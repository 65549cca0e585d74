package org.legwork.simulator.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.legwork.chain.Chain;
import org.legwork.scenario.Grammar;
import org.legwork.scenario.Line;

/** Any file gives lines that a scenario takes, or is refused by name. */
public final class ChainTarget {
    private static final Grammar GRAMMAR = Grammar.of(List.of());

    private ChainTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Path file = Files.write(Files.createTempFile("chain", ".csv"), input);
        try {
            Chain.lines(file, note -> {}).forEach(line -> GRAMMAR.parse(Line.parse(line)));
        } catch (IOException e) {
            if (!e.getMessage().startsWith(file + ":")) {
                throw new AssertionError("the error does not name the file", e);
            }
        } finally {
            Files.delete(file);
        }
    }
}
