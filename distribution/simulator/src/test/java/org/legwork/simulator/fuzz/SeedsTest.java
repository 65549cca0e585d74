package org.legwork.simulator.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Gives each fuzz target its seeds, which include every input that has ever failed. */
class SeedsTest {
    private static final Path SEEDS = Path.of("src/test/seeds");

    @TestFactory
    Stream<DynamicNode> seeds() throws IOException {
        return Stream.of(
                target("Scenario", ScenarioTarget::fuzzerTestOneInput),
                target("Chain", ChainTarget::fuzzerTestOneInput),
                target("Symbol", SymbolTarget::fuzzerTestOneInput),
                target("Journal", JournalTarget::fuzzerTestOneInput));
    }

    private static DynamicNode target(String name, ThrowingConsumer<byte[]> target) throws IOException {
        try (Stream<Path> files = Files.list(SEEDS.resolve(name))) {
            List<DynamicTest> tests = files.sorted()
                    .map(file -> DynamicTest.dynamicTest(
                            file.getFileName().toString(), () -> target.accept(Files.readAllBytes(file))))
                    .toList();
            assertThat(tests).isNotEmpty();
            return DynamicContainer.dynamicContainer(name, tests);
        }
    }
}
