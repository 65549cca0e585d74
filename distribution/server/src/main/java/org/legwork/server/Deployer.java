package org.legwork.server;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.legwork.engine.Inspector;
import org.legwork.engine.Plugins;
import org.legwork.engine.command.Command;
import org.legwork.host.Host;
import org.legwork.host.Jar;
import org.legwork.host.JarStore;
import org.legwork.journal.Exchange;
import org.legwork.journal.Origin;
import org.legwork.scenario.Line;

/**
 * Checks a jar, stores it under its hash and starts it beside the old version, all on the caller's thread. One
 * sequenced command then switches over, so there is no moment without the feature, and a bad jar changes nothing.
 */
public final class Deployer {
    private final Host host;
    private final JarStore jars;
    private final Exchange exchange;
    private final DropFolder dropFolder;
    private final boolean replicated;

    Deployer(Host host, JarStore jars, Exchange exchange, Path dropFolder, boolean replicated) {
        this.replicated = replicated;
        this.host = host;
        this.jars = jars;
        this.exchange = exchange;
        this.dropFolder = new DropFolder(dropFolder, this);
    }

    /** Whether a command changes the set of bundles. */
    public static boolean isDeployment(Command command) {
        return command instanceof Command.Install
                || command instanceof Command.Rollback
                || command instanceof Command.Uninstall;
    }

    Closeable watch() throws IOException {
        return dropFolder.watch();
    }

    Map<String, String> problems() {
        return dropFolder.problems();
    }

    /** Installs a jar, and gives the events: none, unless it was refused. */
    public synchronized List<Line> install(Origin origin, Jar jar) {
        return switchOver(origin, () -> prepare(jar));
    }

    /** Does an {@code install}, {@code rollback} or {@code uninstall}, and gives the events. */
    public synchronized List<Line> apply(Origin origin, Command command) {
        return switchOver(origin, () -> {
            if (command instanceof Command.Install install) {
                return prepare(host.jar(install.source()));
            }
            if (command instanceof Command.Rollback rollback) {
                bundles().stream()
                        .filter(bundle -> bundle.plugin().name().equals(rollback.feature()))
                        .flatMap(bundle -> Stream.ofNullable(bundle.previous()))
                        .forEach(hash -> host.load(Plugins.BY_HASH + hash));
            }
            return command;
        });
    }

    private Command prepare(Jar jar) {
        host.load(jar);
        try {
            jars.put(jar);
        } catch (IOException e) {
            throw new IllegalArgumentException(jar.name() + " cannot be stored: " + e.getMessage(), e);
        }
        return new Command.Install(Plugins.BY_HASH + jar.hash());
    }

    private List<Line> switchOver(Origin origin, Supplier<Command> preparation) {
        Command prepared;
        try {
            prepared = preparation.get();
        } catch (IllegalArgumentException e) {
            return List.of(Replies.refused("bundle", e.getMessage()));
        }
        List<Line> events = Replies.await(exchange.submit(origin, prepared)).events();
        // In a cluster another member's install may come at any moment, so only the matching thread can tell.
        if (!replicated) {
            unloadAllBut(bundles(), host);
        }
        return events;
    }

    /** The version before stays loaded: a route may still be closing in it, and a rollback is then instant. */
    public static void unloadAllBut(List<Inspector.Bundle> installed, Host host) {
        host.retainOnly(installed.stream()
                .flatMap(bundle ->
                        Stream.concat(Stream.of(bundle.plugin().hash()), Stream.ofNullable(bundle.previous())))
                .collect(Collectors.toSet()));
    }

    private List<Inspector.Bundle> bundles() {
        return Replies.await(exchange.read(machine -> machine.inspector().bundles()));
    }
}
