package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Simple orders by debit, and at each debit by time. Prices are grouped in pages of 32 cents, with a bit for each
 * price in use, so that finding a price, or the next best, is arithmetic rather than a search.
 */
final class Ladder {
    /** Stands in until the first order comes, and is never added to. */
    static final Ladder EMPTY = new Ladder();

    private static final int PAGE_BITS = 5;
    private static final int PAGE_SIZE = 1 << PAGE_BITS;

    static final class Page {
        private final @Nullable SimpleOrder[] oldest = new SimpleOrder[PAGE_SIZE];
        private long index;
        private int occupied;

        private long highest(int among) {
            return ((index << PAGE_BITS) + (PAGE_SIZE - 1 - Integer.numberOfLeadingZeros(among))) * Debit.CENT;
        }
    }

    /** Empty pages, which all ladders share. */
    static final class Spares {
        private final ArrayDeque<Page> pages = new ArrayDeque<>();
    }

    /** The pages in use, the best last. */
    private Page[] pages = new Page[2];

    private int size;
    long best = Debit.NONE;

    /** The first in the queue at a debit; {@link SimpleOrder#behind} leads to the rest. */
    @Nullable
    SimpleOrder oldestAt(long debit) {
        if (debit > best) {
            return null;
        }
        long cents = debit / Debit.CENT;
        int position = find(cents >> PAGE_BITS);
        return position < 0 ? null : pages[position].oldest[slot(cents)];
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
        long cents = order.shownDebit / Debit.CENT;
        int position = find(cents >> PAGE_BITS);
        Page page = position >= 0 ? pages[position] : insert(~position, cents >> PAGE_BITS, spares);
        int slot = slot(cents);
        SimpleOrder oldest = page.oldest[slot];
        if (oldest == null) {
            page.oldest[slot] = order;
            page.occupied |= 1 << slot;
            order.ahead = order;
        } else {
            order.ahead = oldest.ahead;
            oldest.ahead.behind = order;
            oldest.ahead = order;
        }
        order.behind = null;
        order.page = page;
        best = Math.max(best, order.shownDebit);
    }

    void remove(SimpleOrder order, Spares spares) {
        Page page = requireNonNull(order.page);
        int slot = slot(order.shownDebit / Debit.CENT);
        SimpleOrder oldest = requireNonNull(page.oldest[slot]);
        SimpleOrder behind = order.behind;
        (behind != null ? behind : oldest).ahead = order.ahead;
        if (order != oldest) {
            order.ahead.behind = behind;
            return;
        }
        page.oldest[slot] = behind;
        if (behind == null) {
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

    /** A page's position, or the complement of where it would go. */
    private int find(long index) {
        int high = size - 1;
        if (high < 0 || index > pages[high].index) {
            return ~size;
        }
        // With no page missing between it and the best, which is usual, the first guess is right.
        int low = (int) Math.max(0, high - (pages[high].index - index));
        for (int guess = low; low <= high; guess = (low + high) >>> 1) {
            long found = pages[guess].index;
            if (found == index) {
                return guess;
            } else if (found < index) {
                low = guess + 1;
            } else {
                high = guess - 1;
            }
        }
        return ~low;
    }

    private Page insert(int position, long index, Spares spares) {
        Page page = spares.pages.isEmpty() ? new Page() : spares.pages.removeLast();
        page.index = index;
        if (size == pages.length) {
            pages = Arrays.copyOf(pages, 2 * size);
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
