package org.legwork.cli;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import org.legwork.engine.Plugin;
import org.legwork.host.Host;
import picocli.CommandLine;

@CommandLine.Command(
        name = "features",
        description = "Lists every shipped feature with its rule, settings and defaults.")
final class FeaturesCommand implements Runnable {
    private final Terminal terminal;
    private final Provider<Host> host;

    @CommandLine.Option(names = "--markdown", description = "As the manual's reference page.")
    private boolean markdown;

    @Inject
    FeaturesCommand(Terminal terminal, Provider<Host> host) {
        this.terminal = terminal;
        this.host = host;
    }

    @Override
    public void run() {
        List<Plugin> shipped = host.get().shipped();
        terminal.out().print(markdown ? FeatureReference.markdown(shipped) : FeatureReference.plain(shipped));
    }
}
