package org.legwork.engine;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One running auction. */
final class Auction {
    final ComplexOrder order;
    final long debit;
    final Set<ComplexOrder> responses = new LinkedHashSet<>();

    @Nullable
    Timer timer;

    Auction(ComplexOrder order, long debit) {
        this.order = order;
        this.debit = debit;
    }
}
