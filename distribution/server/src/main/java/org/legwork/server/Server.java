package org.legwork.server;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.legwork.engine.Inspector;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.Limit;
import org.legwork.host.Host;
import org.legwork.host.JarStore;
import org.legwork.journal.DataFolder;
import org.legwork.journal.Exchange;
import org.legwork.journal.Listener;
import org.legwork.journal.Origin;
import org.legwork.server.access.Logins;
import org.legwork.server.config.Config;
import org.legwork.server.replay.History;
import org.legwork.server.routing.Router;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the parts of an exchange in order, and stops them in reverse. */
public final class Server implements Closeable {
    /** The sender of the commands that come from the configuration. */
    static final Origin ORIGIN = Origin.of("server");

    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final Map<String, Integer> ports = new LinkedHashMap<>();
    private final DataFolder data;
    private final InstantSource clock;
    private final Path shipped;
    private final Logins logins;
    private final Node node;
    private final Router router;
    private final Deployer deployer;
    private final Commands commands;

    /**
     * Returns once every gateway is listening. The caller holds the folder's lock.
     *
     * @param shipped the folder of this release's bundles
     */
    public Server(
            DataFolder data,
            Config config,
            InstantSource clock,
            Path shipped,
            Node.Starter starter,
            List<Gateway> gateways)
            throws IOException {
        this.data = data;
        this.clock = clock;
        this.shipped = shipped;
        try {
            logins = new Logins(data);
            logins.ensureLocalSecret();
            JarStore jars = new JarStore(data.jars());
            Host host = keep(new Host(shipped, data.root().resolve("felix-cache"), jars));
            router = keep(new Router(config.routes(), data, host.shipped(), starter.isReplicated()));
            Releases releases = new Releases();
            Hours hours = new Hours(config.hours(), clock);
            List<Listener> listeners = new ArrayList<>(List.of(router, releases, hours, new AlertLog()));
            for (Gateway gateway : gateways) {
                gateway.prepare(data, logins, starter.isReplicated());
                listeners.addAll(gateway.listeners());
            }
            node = keep(starter.start(host, listeners));
            deployer = new Deployer(host, jars, node.exchange(), data.root().resolve("deploy"), starter.isReplicated());
            commands = new Commands(host, deployer, hours, node.exchange());
            releases.installNew(host.shipped(), deployer, node.exchange());
            config.limits().forEach(this::setLimit);
            keep(hours.start(node.exchange()));
            keep(deployer.watch());
            for (Gateway gateway : gateways) {
                ports.put(gateway.name(), keep(gateway).open(this));
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private <T extends AutoCloseable> T keep(T part) {
        started.push(part);
        return part;
    }

    private void setLimit(Limit limit, int value) {
        Exchange exchange = node.exchange();
        if (Replies.await(exchange.read(machine -> machine.inspector().limit(limit))) != value) {
            Replies.await(exchange.send(ORIGIN, new Command.SetLimit(limit, value)));
        }
    }

    /** The port of the gateway of that name, or zero if there is none. */
    public int port(String gateway) {
        return ports.getOrDefault(gateway, 0);
    }

    /** Its folder. */
    public DataFolder data() {
        return data;
    }

    /** The clock that times its commands. */
    public InstantSource clock() {
        return clock;
    }

    /** Its journal so far, to be played again. The caller closes it. */
    public History history() throws IOException {
        return new History(data, shipped, progress -> {});
    }

    /** Who may connect. */
    public Logins logins() {
        return logins;
    }

    /** What runs the machine. */
    public Node node() {
        return node;
    }

    /** The way in for scenario lines, and for any command of an operator's. */
    public Commands commands() {
        return commands;
    }

    /** The way in for jars. */
    public Deployer deployer() {
        return deployer;
    }

    /** The installed bundles, and the jars in {@code deploy/} that could not be. */
    public List<BundleStatus> bundles() {
        return bundles(Replies.await(
                node.exchange().read(machine -> machine.inspector().bundles())));
    }

    /** The same, for a caller that has read the installed ones already. */
    public List<BundleStatus> bundles(List<Inspector.Bundle> installed) {
        return BundleStatus.of(installed, router.problems(), deployer.problems());
    }

    @Override
    public synchronized void close() {
        while (!started.isEmpty()) {
            try {
                started.pop().close();
            } catch (Exception e) {
                LOG.warn("while stopping: {}", e.toString());
            }
        }
    }
}
