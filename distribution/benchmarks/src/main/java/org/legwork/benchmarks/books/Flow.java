package org.legwork.benchmarks.books;

import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import org.legwork.api.Words;

/** Commands made ahead of time, a column for each field, so that reading them costs every contender next to nothing. */
final class Flow {
    enum Kind {
        NEW,
        IOC,
        CANCEL,
        MOVE,
        REDUCE
    }

    final int books;
    final Kind[] kind;
    final int[] book;
    final int[] order;
    final boolean[] buys;
    final int[] cents;

    /** What the order has open before it trades or is cancelled; for a reduction, after it. */
    final int[] leaves;

    /** For a reduction, the order's new total with its fills, and how much comes off. Each contender asks its own way. */
    final int[] total;

    final int[] cut;

    /** The commands before this one fill the books, and those from {@link #end} empty them. Neither are timed. */
    int start;

    int end;
    int size;

    Flow(int books, int capacity) {
        this.books = books;
        kind = new Kind[capacity];
        book = new int[capacity];
        order = new int[capacity];
        buys = new boolean[capacity];
        cents = new int[capacity];
        leaves = new int[capacity];
        total = new int[capacity];
        cut = new int[capacity];
    }

    int timed() {
        return end - start;
    }

    String mix() {
        StringJoiner mix = new StringJoiner(", ");
        for (Kind each : Kind.values()) {
            long count = Arrays.stream(kind, start, end).filter(each::equals).count();
            if (count > 0) {
                mix.add(String.format(Locale.ROOT, "%.1f%% %s", 100.0 * count / timed(), Words.of(each)));
            }
        }
        return mix.toString();
    }
}
