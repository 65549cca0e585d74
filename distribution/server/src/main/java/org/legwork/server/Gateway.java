package org.legwork.server;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.legwork.journal.DataFolder;
import org.legwork.journal.Listener;
import org.legwork.server.access.Logins;

/** A way into the exchange from outside. */
public interface Gateway extends Closeable {
    /** What the {@code ready} line calls it. */
    String name();

    /** Comes before recovery, for a gateway whose listeners keep files. */
    default void prepare(DataFolder data, Logins logins, int partitions, boolean replicated) throws IOException {}

    /** Those that must follow a partition from the start of its recovery. It is asked once for each, in order. */
    default List<Listener> listeners(int partition) {
        return List.of();
    }

    /** Starts listening, once the exchange is live, and gives the port. */
    int open(Server server) throws IOException;
}
