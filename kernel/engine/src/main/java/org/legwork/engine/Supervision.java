package org.legwork.engine;

import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What controls have put on one order. */
final class Supervision {
    /** The control whose collar is the order's {@code maxDebit}, or null. */
    @Nullable
    Enablement heldBy;

    /** A control in shadow that would hold the order at {@link #shadowDebit}, until it has been flagged. */
    @Nullable
    Enablement shadowedBy;

    long shadowDebit;

    /** The controls in shadow that would have stopped it on its way, so that each is flagged once. */
    final SortedSet<String> flaggedBy = new TreeSet<>();

    /** By the control's name. */
    final SortedMap<String, Timer> timers = new TreeMap<>();

    static Supervision of(LiveOrder order) {
        if (order.supervision == null) {
            order.supervision = new Supervision();
        }
        return order.supervision;
    }
}
