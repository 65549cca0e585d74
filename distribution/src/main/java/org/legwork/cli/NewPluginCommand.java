package org.legwork.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.concurrent.Callable;
import org.legwork.api.Words;
import picocli.CommandLine;

@CommandLine.Command(name = "new-plugin", description = "Writes a Maven project with one small class and one scenario.")
final class NewPluginCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Home home;

    @CommandLine.Parameters(
            index = "0",
            paramLabel = "KIND",
            converter = Kinds.class,
            completionCandidates = Kinds.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private PluginProject.Kind kind = PluginProject.Kind.RISK_CONTROL;

    @CommandLine.Parameters(index = "1", paramLabel = "NAME", description = "The new folder, and the feature's name.")
    private Path folder = Path.of("");

    @CommandLine.Option(
            names = "--group",
            paramLabel = "PACKAGE",
            description = "The Maven group, and the start of the Java package. Default: ${DEFAULT-VALUE}.")
    private String group = "com.example";

    static final class Kinds implements CommandLine.ITypeConverter<PluginProject.Kind>, Iterable<String> {
        @Override
        public PluginProject.Kind convert(String word) {
            try {
                return Words.parse(PluginProject.Kind.class, word);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        }

        @Override
        public Iterator<String> iterator() {
            return Words.all(PluginProject.Kind.class).iterator();
        }
    }

    @Inject
    NewPluginCommand(Terminal terminal, Home home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Override
    public Integer call() throws IOException {
        PluginProject project = new PluginProject(kind, folder);
        project.write(group, home).forEach(terminal.out()::println);
        terminal.out()
                .println("\nIn that folder, mvn verify runs the scenarios and makes target/" + project.name()
                        + ".jar.\nCopy the jar into deploy/ in a server's data folder to install it.");
        return 0;
    }
}
