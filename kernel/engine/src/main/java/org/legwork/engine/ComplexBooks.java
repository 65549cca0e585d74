package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.command.Limit;
import org.legwork.engine.event.Why;

/** A class's strategies. One that nothing uses keeps its place in X-8's order until the close, or its room is needed. */
final class ComplexBooks {
    private final Map<String, ComplexBook> byKey = new LinkedHashMap<>();
    private final NavigableSet<ComplexBook> unused = new TreeSet<>();
    private long opened;

    @Nullable
    ComplexBook find(String key) {
        return byKey.get(key);
    }

    /** In the order first used. */
    Collection<ComplexBook> all() {
        return byKey.values();
    }

    int inUse() {
        return byKey.size() - unused.size();
    }

    /** Counts one more order in a strategy, or says why there is no room for it. */
    @Nullable
    Why join(WrittenStrategy strategy, Limits limits) {
        ComplexBook book = byKey.get(strategy.key);
        Why full = book != null && book.users > 0 ? null : limits.check(Limit.STRATEGIES, inUse());
        if (full != null) {
            return full;
        }
        if (book == null) {
            if (byKey.size() >= limits.of(Limit.STRATEGIES)) {
                byKey.remove(requireNonNull(unused.pollFirst()).strategy.key);
            }
            book = open(strategy);
        }
        if (book.users++ == 0) {
            unused.remove(book);
        }
        return null;
    }

    ComplexBook open(WrittenStrategy strategy) {
        ComplexBook book = new ComplexBook(strategy, ++opened);
        byKey.put(strategy.key, book);
        unused.add(book);
        return book;
    }

    void leave(ComplexBook book) {
        if (--book.users == 0) {
            unused.add(book);
        }
    }

    void forgetUnused() {
        unused.forEach(book -> byKey.remove(book.strategy.key));
        unused.clear();
    }
}
