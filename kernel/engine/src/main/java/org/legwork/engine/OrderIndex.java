package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Live orders by id. They chain through their own fields, so it allocates only to grow. Firms may share an id. */
final class OrderIndex {
    private @Nullable LiveOrder[] buckets = new LiveOrder[1 << 10];
    private int size;

    int size() {
        return size;
    }

    /** The firm's order of that id, or without a firm, any. */
    @Nullable
    LiveOrder find(@Nullable String firm, String id) {
        int hash = hash(id);
        for (LiveOrder order = buckets[bucket(hash)]; order != null; order = order.sameBucket) {
            if (order.hash == hash && order.id.equals(id) && (firm == null || order.terms.firm.equals(firm))) {
                return order;
            }
        }
        return null;
    }

    /** Whether another firm has the id of an order that was found without a firm. */
    boolean isShared(LiveOrder found) {
        for (LiveOrder order = found.sameBucket; order != null; order = order.sameBucket) {
            if (order.hash == found.hash && order.id.equals(found.id)) {
                return true;
            }
        }
        return false;
    }

    void add(LiveOrder order) {
        if (++size > buckets.length / 2) {
            List<LiveOrder> all = matching(any -> true);
            buckets = new LiveOrder[2 * buckets.length];
            all.forEach(this::link);
        }
        order.hash = hash(order.id);
        link(order);
    }

    void remove(LiveOrder order) {
        size--;
        int bucket = bucket(order.hash);
        LiveOrder before = requireNonNull(buckets[bucket]);
        if (before == order) {
            buckets[bucket] = order.sameBucket;
            return;
        }
        while (before.sameBucket != order) {
            before = requireNonNull(before.sameBucket);
        }
        before.sameBucket = order.sameBucket;
    }

    /** In no order that may be relied on. */
    List<LiveOrder> matching(Predicate<LiveOrder> wanted) {
        List<LiveOrder> found = new ArrayList<>();
        for (LiveOrder first : buckets) {
            for (LiveOrder order = first; order != null; order = order.sameBucket) {
                if (wanted.test(order)) {
                    found.add(order);
                }
            }
        }
        return found;
    }

    private void link(LiveOrder order) {
        int bucket = bucket(order.hash);
        order.sameBucket = buckets[bucket];
        buckets[bucket] = order;
    }

    private int bucket(int hash) {
        return hash & (buckets.length - 1);
    }

    /** Ids that count upward have hashes in dense runs, which multiplying spreads. */
    private static int hash(String id) {
        int hash = id.hashCode() * 0x9E3779B9;
        return hash ^ (hash >>> 16);
    }
}
