package org.legwork.server;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.legwork.journal.UnavailableException;
import org.legwork.scenario.Line;

/** Waits for the exchange, from a thread that may block. */
public final class Replies {
    private Replies() {}

    /**
     * The future's value.
     *
     * @throws UnavailableException if the exchange did not take the command, or this thread was told to stop
     */
    public static <T> T await(CompletableFuture<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("stopped", "the wait was interrupted, so the outcome is unknown");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    /** The event for a command that never reached the engine. */
    public static Line refused(String reason, @Nullable String text) {
        return Line.of("refused").with("reason", reason).with("text", text);
    }
}
