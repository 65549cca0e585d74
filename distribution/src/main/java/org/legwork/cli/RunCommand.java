package org.legwork.cli;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.nio.file.Path;
import java.util.List;
import org.legwork.scenario.Runner;
import org.legwork.scenario.ScenarioFile;
import org.legwork.scenario.ScenarioReader;
import picocli.CommandLine;

@CommandLine.Command(name = "run", description = "Plays scenario files and prints the transcript.")
final class RunCommand implements Runnable {
    private final Terminal terminal;
    private final Provider<ScenarioReader> reader;
    private final Provider<Runner> runner;

    @CommandLine.Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "A scenario file. Its > lines are ignored.")
    private List<Path> paths = List.of();

    @Inject
    RunCommand(Terminal terminal, Provider<ScenarioReader> reader, Provider<Runner> runner) {
        this.terminal = terminal;
        this.reader = reader;
        this.runner = runner;
    }

    @Override
    public void run() {
        List<ScenarioFile> files = paths.stream().map(reader.get()::read).toList();
        if (files.size() == 1) {
            runner.get().transcribe(files.get(0), terminal.out()::println);
        } else {
            runner.get().transcribeAll(files, terminal.out()::println);
        }
    }
}
