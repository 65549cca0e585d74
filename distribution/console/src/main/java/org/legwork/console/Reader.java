package org.legwork.console;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.legwork.engine.Inspector;
import org.legwork.journal.Exchange;
import org.legwork.journal.Machine;
import org.legwork.journal.UnavailableException;
import org.legwork.server.Replies;

/** Asks the matching thread short questions. The console's listeners live on that thread, and are read there too. */
final class Reader {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** How many classes or trades one question looks at. Commands get their turn between two slices. */
    static final int SLICE = 100;

    private final Exchange exchange;

    Reader(Exchange exchange) {
        this.exchange = exchange;
    }

    /** The answer must hold no view: it is used on another thread. */
    <T> T ask(Function<Inspector, T> question) {
        return askMachine(machine -> question.apply(machine.inspector()));
    }

    <T> T askMachine(Function<Machine, T> question) {
        return Replies.await(exchange.read(question)
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .exceptionallyCompose(thrown -> CompletableFuture.failedFuture(
                        thrown instanceof TimeoutException
                                ? new UnavailableException("stuck", "the exchange does not answer")
                                : thrown)));
    }
}
