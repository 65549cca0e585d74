package org.legwork.cli;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.legwork.scenario.Runner;
import org.legwork.scenario.Scenario;
import org.legwork.scenario.ScenarioFile;
import org.legwork.scenario.ScenarioReader;
import picocli.CommandLine;

@CommandLine.Command(name = "test", description = "Checks the > lines of scenario files, and exits 1 if any fails.")
final class TestCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Provider<ScenarioReader> reader;
    private final Provider<Runner> runner;

    @CommandLine.Parameters(
            paramLabel = "PATH",
            arity = "1..*",
            description = "A file, or a folder of *.scenario files.")
    private List<Path> paths = List.of();

    @Inject
    TestCommand(Terminal terminal, Provider<ScenarioReader> reader, Provider<Runner> runner) {
        this.terminal = terminal;
        this.reader = reader;
        this.runner = runner;
    }

    @Override
    public Integer call() {
        List<ScenarioFile> files = paths.stream()
                .flatMap(path -> ScenarioReader.find(path).stream())
                .map(reader.get()::read)
                .toList();
        Runner checker = runner.get();
        int passed = 0;
        int failed = 0;
        for (ScenarioFile file : files) {
            for (Scenario scenario : file.scenarios()) {
                Optional<Runner.Failure> failure = checker.check(file, scenario);
                failure.ifPresent(terminal.out()::println);
                passed += failure.isEmpty() ? 1 : 0;
                failed += failure.isEmpty() ? 0 : 1;
            }
        }
        terminal.out().println(passed + " passed, " + failed + " failed");
        return failed == 0 ? 0 : Main.FAILED;
    }
}
