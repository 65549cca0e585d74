package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Simple orders by debit, and at each debit by time. Prices are grouped in pages of 16 cents, with a bit for each
 * price in use, so that finding a price, or the next best, is arithmetic rather than a search.
 */
final class Ladder {
    private static final int PAGE_BITS = 4;
    private static final int PAGE_SIZE = 1 << PAGE_BITS;
    private static final Page[] NO_PAGES = {};

    /** Stands in until the first order comes, and is never added to. */
    static final Ladder EMPTY = new Ladder();

    static final class Page {
        /** For each price its oldest order and then its newest, so that joining a queue reads no other order. */
        private final @Nullable SimpleOrder[] ends = new SimpleOrder[2 * PAGE_SIZE];

        private long index;
        private int occupied;

        private long highest(int among) {
            return ((index << PAGE_BITS) + (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(among))) * Debit.CENT;
        }
    }

    /** Empty pages, which all ladders share. */
    static final class Spares {
        private final ArrayDeque<Page> pages = new ArrayDeque<>();
    }

    /** The pages in use, the best last. */
    private Page[] pages = NO_PAGES;

    private int size;

    /** A page is larger than an order, so one that rests alone gets none until another joins it. */
    private @Nullable SimpleOrder lone;

    long best = Debit.NONE;

    /** The first in the queue at a debit; {@link SimpleOrder#behind} leads to the rest. */
    @Nullable
    SimpleOrder oldestAt(long debit) {
        if (debit > best) {
            return null;
        }
        long cents = debit / Debit.CENT;
        int position = find(cents >> PAGE_BITS);
        return position >= 0 ? pages[position].ends[2 * slot(cents)] : debit == best ? lone : null;
    }

    /** The best debit in use that is worse than {@code debit}. */
    long below(long debit) {
        if (debit > best) {
            return best;
        }
        long cents = debit / Debit.CENT;
        int position = find(cents >> PAGE_BITS);
        int lower = position < 0 ? 0 : pages[position].occupied & ((1 << slot(cents)) - 1);
        if (lower != 0) {
            return pages[position].highest(lower);
        }
        return bestOfPage((position < 0 ? ~position : position) - 1);
    }

    long quantityAt(long debit) {
        long quantity = 0;
        for (SimpleOrder order = oldestAt(debit); order != null; order = order.behind) {
            quantity += order.leaves;
        }
        return quantity;
    }

    void add(SimpleOrder order, Spares spares) {
        order.behind = null;
        best = Math.max(best, order.shownDebit);
        if (size == 0) {
            if (lone == null) {
                lone = order;
                return;
            }
            enqueue(lone, spares);
            lone = null;
        }
        enqueue(order, spares);
    }

    private void enqueue(SimpleOrder order, Spares spares) {
        long cents = order.shownDebit / Debit.CENT;
        int position = find(cents >> PAGE_BITS);
        Page page = position >= 0 ? pages[position] : insert(~position, cents >> PAGE_BITS, spares);
        int slot = slot(cents);
        SimpleOrder newest = page.ends[2 * slot + 1];
        if (newest == null) {
            page.ends[2 * slot] = order;
        } else {
            newest.behind = order;
        }
        page.ends[2 * slot + 1] = order;
        page.occupied |= 1 << slot;
        order.ahead = newest;
        order.page = page;
    }

    void remove(SimpleOrder order, Spares spares) {
        if (size == 0) {
            lone = null;
            best = Debit.NONE;
            return;
        }
        Page page = requireNonNull(order.page);
        int slot = slot(order.shownDebit / Debit.CENT);
        SimpleOrder ahead = order.ahead;
        SimpleOrder behind = order.behind;
        if (ahead != null) {
            ahead.behind = behind;
        } else {
            page.ends[2 * slot] = behind;
        }
        if (behind != null) {
            behind.ahead = ahead;
        } else {
            page.ends[2 * slot + 1] = ahead;
        }
        if (ahead == null && behind == null) {
            page.occupied &= ~(1 << slot);
            if (page.occupied == 0) {
                discard(page, spares);
            }
            if (order.shownDebit == best) {
                best = bestOfPage(size - 1);
            }
        }
    }

    private long bestOfPage(int position) {
        return position < 0 ? Debit.NONE : pages[position].highest(pages[position].occupied);
    }

    private static int slot(long cents) {
        return (int) cents & (PAGE_SIZE - 1);
    }

    /**
     * A page's position, or the complement of where it would go. Pages are usually missing only near the best price,
     * where orders have just traded, so counting up from the worst finds most at once.
     */
    private int find(long index) {
        if (size == 0 || index < pages[0].index) {
            return ~0;
        }
        int low = 0;
        int high = (int) Math.min(size - 1, index - pages[0].index);
        for (int guess = high; low <= high; guess = (low + high) >>> 1) {
            long found = pages[guess].index;
            if (found == index) {
                return guess;
            } else if (found < index) {
                low = guess + 1;
            } else {
                high = guess - 1;
                // Each step down lowers the index by one at least.
                low = (int) Math.max(low, guess - (found - index));
            }
        }
        return ~low;
    }

    private Page insert(int position, long index, Spares spares) {
        Page page = spares.pages.isEmpty() ? new Page() : spares.pages.removeLast();
        page.index = index;
        if (size == pages.length) {
            pages = Arrays.copyOf(pages, Math.max(2, 2 * size));
        }
        System.arraycopy(pages, position, pages, position + 1, size++ - position);
        pages[position] = page;
        return page;
    }

    private void discard(Page page, Spares spares) {
        int position = find(page.index);
        System.arraycopy(pages, position + 1, pages, position, --size - position);
        spares.pages.addLast(page);
    }
}
