package org.legwork.console;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.legwork.engine.StateReader;
import org.legwork.engine.StateWriter;

/** The last so many of something, each numbered from 1. */
final class Recent<T> {
    final int most;
    private final Deque<T> items = new ArrayDeque<>();
    private long added;

    Recent(int most) {
        this.most = most;
    }

    void add(T item) {
        if (items.size() == most) {
            items.removeLast();
        }
        items.addFirst(item);
        added++;
    }

    /** The number of the newest. */
    long added() {
        return added;
    }

    List<T> newestFirst() {
        return new ArrayList<>(items);
    }

    /** Those that are still kept and are numbered above {@code number}, newest first. */
    List<T> after(long number) {
        return items.stream().limit(Math.max(0, added - number)).toList();
    }

    void save(StateWriter out, Consumer<T> writer) {
        out.number(added);
        out.each(items, writer);
    }

    void restore(StateReader in, Supplier<T> reader) {
        added = in.number();
        items.addAll(in.list(reader));
    }
}
