package org.legwork.cli;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.legwork.cluster.ClusterConfig;
import org.legwork.engine.Plugin;
import org.legwork.engine.Plugins;
import org.legwork.host.Host;
import org.legwork.host.Jar;
import org.legwork.scenario.UnreadableException;
import org.legwork.scenario.text.TextFile;
import org.legwork.server.config.Config;
import org.legwork.server.config.RouteConfig;
import org.legwork.server.config.Section;
import picocli.CommandLine;

@CommandLine.Command(
        name = "check",
        description =
                "Tries a bundle as the deployer would, or reads a configuration as serve would. Exits 1 if one is refused.",
        footer =
                "%nA deciding bundle may not use the clock, randomness, threads, files or the network. This guards against"
                        + " mistakes, and is no sandbox: checking a bundle runs its code.")
final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Provider<Host> host;

    @CommandLine.Parameters(paramLabel = "FILE", arity = "1..*", description = "A jar, or a *.toml file.")
    private List<Path> files = List.of();

    @Inject
    CheckCommand(Terminal terminal, Provider<Host> host) {
        this.terminal = terminal;
        this.host = host;
    }

    @Override
    public Integer call() throws IOException {
        int status = 0;
        for (Path file : files) {
            if (!Files.isRegularFile(file)) {
                throw new IOException(file + ": no such file");
            }
            try {
                boolean isConfig = file.toString().toLowerCase(Locale.ROOT).endsWith(".toml");
                terminal.out().println("ok: " + (isConfig ? configuration(file) : bundle(file)));
            } catch (IllegalArgumentException | UnreadableException e) {
                terminal.out().println("refused: " + e.getMessage());
                status = Main.FAILED;
            }
        }
        return status;
    }

    private String bundle(Path file) {
        Plugin plugin = host.get().load(Jar.read(file));
        return plugin.label() + ", " + plugin.kind() + ", " + Plugins.BY_HASH + plugin.hash();
    }

    private String configuration(Path file) throws IOException {
        Section root = Section.parse(file.toString(), TextFile.read(file));
        Config config = Config.read(root);
        Gateways.configured(root, null, null);
        if (root.keys().contains(ClusterConfig.TABLE)) {
            ClusterConfig.read(root, config.partitions().count());
        }
        root.requireAllKnown();
        for (RouteConfig route : config.routes()) {
            host.get().shipped().stream()
                    .filter(plugin -> plugin.name().equals(route.bundle()))
                    .forEach(route::check);
        }
        return file.toString();
    }
}
