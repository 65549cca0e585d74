package org.legwork.api;

import java.nio.file.Path;

/**
 * A route's configuration, and its way back into the exchange. Each answer becomes a sequenced command; it may be given
 * from any thread, and returns once that command is durable.
 */
public interface RouteContext extends Settings {
    /** The route's name; for a broker, what orders give as {@code broker=}. */
    String name();

    /** The partition that it serves, counted from 0. Each partition opens every route for itself. */
    default int partition() {
        return 0;
    }

    /** A folder that belongs to this route and outlasts restarts. */
    Path folder();

    /** The broker can, or can no longer, be reached. Orders that name a disconnected broker are rejected. */
    void connected(boolean connected);

    /** Some or all of a stock leg was filled. An answer that repeats an {@code execId} is ignored. */
    void filled(long stockLeg, long shares, Price price, String execId);

    /** The broker will not execute what is left of a stock leg: it rejected or cancelled it. */
    void rejected(long stockLeg, String text, String execId);

    /** The stock venue busted what was filled. */
    void busted(long stockLeg, String execId);
}
