package org.legwork.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.legwork.server.replay.Histories;
import org.legwork.server.replay.WhatIf;
import picocli.CommandLine;

@CommandLine.Command(
        name = "whatif",
        description = "Replays a journal with a change, sends nothing out, and reports what would have differed.",
        footer = {"%nExample:", "  legwork whatif --with 'enable fat-finger class=XYZ buffer=0.50'"})
final class WhatIfCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Home home;

    @CommandLine.Mixin
    private DataOption data = new DataOption();

    @CommandLine.Option(
            names = "--install",
            paramLabel = "JAR",
            description = "A bundle to have had all along. May be repeated.")
    private List<Path> jars = new ArrayList<>();

    @CommandLine.Option(
            names = "--with",
            paramLabel = "LINE",
            description = "A line to have held all along. May be repeated.")
    private List<String> lines = new ArrayList<>();

    @CommandLine.Option(
            names = "--show",
            paramLabel = "N",
            description = "How many differences to list. Default: ${DEFAULT-VALUE}.")
    private int show = 100;

    @Inject
    WhatIfCommand(Terminal terminal, Home home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Override
    public Integer call() throws IOException {
        Histories histories = new Histories(data.folder(), home.bundles(), terminal.err()::println);
        WhatIf.run(histories, jars, lines, show).print(terminal.out()::println);
        return 0;
    }
}
