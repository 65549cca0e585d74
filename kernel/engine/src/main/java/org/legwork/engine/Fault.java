package org.legwork.engine;

import org.legwork.engine.event.Why;

/** A bundle threw, or proposed nonsense. The alert has been raised; whoever catches this stops the order in hand. */
final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Why why;

    Fault(Why why) {
        super(why.text(), null, false, false);
        this.why = why;
    }
}
