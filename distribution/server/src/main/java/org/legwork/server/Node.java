package org.legwork.server;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.legwork.host.Host;
import org.legwork.journal.Exchange;
import org.legwork.journal.Listener;

/** What runs the machine: one process with its own journal, or a member of a cluster. */
public interface Node extends Closeable {
    /** Starts a node, and returns once its listeners are live. */
    interface Starter {
        Node start(Host host, List<Listener> listeners) throws IOException;
    }

    /** The way in. */
    Exchange exchange();

    /** How many commands are taken and not yet done. */
    int inFlight();

    /** What keeps it from answering at all, if anything does. It never waits for the matching thread. */
    Optional<String> trouble();

    /** Completes when it has been closed, or fails with what stopped it. */
    CompletableFuture<Void> stopped();
}
