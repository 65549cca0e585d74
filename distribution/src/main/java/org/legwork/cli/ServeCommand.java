package org.legwork.cli;

import jakarta.inject.Inject;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.legwork.journal.DataFolder;
import org.legwork.journal.Faults;
import org.legwork.server.Gateway;
import org.legwork.server.LocalNode;
import org.legwork.server.Node;
import org.legwork.server.Server;
import org.legwork.server.config.Config;
import org.legwork.server.config.Section;
import picocli.CommandLine;

@CommandLine.Command(name = "serve", description = "Runs the exchange, on loopback unless configured otherwise.")
final class ServeCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Home home;

    @CommandLine.Mixin
    private DataOption data = new DataOption();

    @CommandLine.Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Default: legwork.toml in the data folder, if it is there.")
    private @Nullable Path configFile;

    @CommandLine.Option(
            names = "--http-port",
            paramLabel = "N",
            converter = Port.class,
            description = "0 picks a free one.")
    private @Nullable Integer httpPort;

    @CommandLine.Option(
            names = "--fix-port",
            paramLabel = "N",
            converter = Port.class,
            description = "0 picks a free one.")
    private @Nullable Integer fixPort;

    @CommandLine.Option(
            names = "--restart-past",
            description = "Records the command that the last run was stuck in as a fault, and goes on.")
    private boolean restartPast;

    static final class Port implements CommandLine.ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > 65_535) {
                throw new CommandLine.TypeConversionException("expected a port from 0 to 65535");
            }
            return Integer.valueOf(text);
        }
    }

    @Inject
    ServeCommand(Terminal terminal, Home home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Override
    public Integer call() throws IOException {
        DataFolder folder = data.folder();
        Section root = Config.open(folder, configFile);
        Config config = Config.read(root);
        List<Gateway> gateways = Gateways.configured(root, httpPort, fixPort);
        root.requireAllKnown();
        InstantSource clock = InstantSource.system();
        try (Closeable unused = folder.lock()) {
            if (restartPast) {
                new Faults(folder).passStuck();
            }
            Node.Starter local = (host, listeners) -> new LocalNode(folder, config, clock, host, listeners);
            return Foreground.run(new Server(folder, config, clock, home.bundles(), local, gateways), terminal);
        }
    }
}
