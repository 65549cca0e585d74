package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Live orders by id, which firms may share. It probes an array of hashes, so looking for an id touches no order but
 * the one that has it; and it allocates only to grow.
 */
final class OrderIndex {
    private static final int FREE = 0;

    /** Spare slots save mispredicted probes, which matters only while the table fits in a cache. */
    private static final int LARGE = 1 << 20;

    private int[] hashes = new int[1 << 10];
    private @Nullable LiveOrder[] orders = new LiveOrder[hashes.length];
    private int size;

    int size() {
        return size;
    }

    /** The firm's order of that id, or without a firm, any. */
    @Nullable
    LiveOrder find(@Nullable String firm, String id) {
        return find(firm, id, null);
    }

    /** Whether another firm has this order's id. */
    boolean isShared(LiveOrder order) {
        return find(null, order.id, order) != null;
    }

    @Nullable
    LiveOrder find(@Nullable String firm, String id, @Nullable LiveOrder except) {
        int hash = hash(id);
        for (int slot = wrap(hash); hashes[slot] != FREE; slot = wrap(slot + 1)) {
            if (hashes[slot] == hash) {
                LiveOrder order = requireNonNull(orders[slot]);
                if (order != except && order.id.equals(id) && (firm == null || order.terms.firm.equals(firm))) {
                    return order;
                }
            }
        }
        return null;
    }

    void add(LiveOrder order) {
        if (++size > (hashes.length < LARGE ? hashes.length / 4 : hashes.length / 2)) {
            List<LiveOrder> all = matching(any -> true);
            hashes = new int[2 * hashes.length];
            orders = new LiveOrder[hashes.length];
            all.forEach(this::put);
        }
        put(order);
    }

    private void put(LiveOrder order) {
        order.hash = hash(order.id);
        int slot = wrap(order.hash);
        while (hashes[slot] != FREE) {
            slot = wrap(slot + 1);
        }
        hashes[slot] = order.hash;
        orders[slot] = order;
    }

    /** Those that had to probe past the gap move up into it, so that no search ends early. */
    void remove(LiveOrder order) {
        size--;
        int gap = wrap(order.hash);
        while (orders[gap] != order) {
            gap = wrap(gap + 1);
        }
        for (int slot = wrap(gap + 1); hashes[slot] != FREE; slot = wrap(slot + 1)) {
            if (wrap(slot - hashes[slot]) >= wrap(slot - gap)) {
                hashes[gap] = hashes[slot];
                orders[gap] = orders[slot];
                gap = slot;
            }
        }
        hashes[gap] = FREE;
        orders[gap] = null;
    }

    /** In no order that may be relied on. */
    List<LiveOrder> matching(Predicate<LiveOrder> wanted) {
        List<LiveOrder> found = new ArrayList<>();
        for (LiveOrder order : orders) {
            if (order != null && wanted.test(order)) {
                found.add(order);
            }
        }
        return found;
    }

    private int wrap(int slot) {
        return slot & (hashes.length - 1);
    }

    /** Ids that count upward have hashes in dense runs, which multiplying spreads. The top bit keeps it from FREE. */
    private static int hash(String id) {
        int hash = id.hashCode() * 0x9E3779B9;
        return (hash ^ (hash >>> 16)) | Integer.MIN_VALUE;
    }
}
