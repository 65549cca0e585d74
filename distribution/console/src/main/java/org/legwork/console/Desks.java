package org.legwork.console;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.legwork.engine.Inspector;
import org.legwork.engine.command.Numbering;
import org.legwork.server.dispatch.Dispatcher;

/** The partitions' desks, by number, and which of them knows what. */
record Desks(List<Desk> all, Dispatcher dispatcher) {
    /** It has the word on what all share: bundles, firms and limits. */
    Desk first() {
        return all.get(0);
    }

    Desk ofClass(String name) {
        return all.get(dispatcher.partitionOfClass(name));
    }

    Desk ofInstrument(String name) {
        return all.get(dispatcher.partitionOfInstrument(name));
    }

    /** A number that no partition gives is for the first not to find. */
    Desk ofTrade(long id) {
        int partition = Numbering.TRADES.partitionOf(id);
        return partition < all.size() ? all.get(partition) : first();
    }

    /** Asks each in turn, and joins the answers. */
    <T> List<T> gather(BiFunction<Desk, Inspector, List<T>> question) {
        return all.stream()
                .flatMap(desk -> desk.ask(state -> question.apply(desk, state)).stream())
                .toList();
    }

    /** The latest of each ticker's notices or alerts, newest first. */
    List<Ticker.Notice> latest(Function<Ticker, Recent<Ticker.Notice>> kind) {
        return gather((desk, state) -> kind.apply(desk.ticker).newestFirst()).stream()
                .sorted(Comparator.comparing(Ticker.Notice::time).reversed())
                .limit(kind.apply(first().ticker).most)
                .toList();
    }
}
