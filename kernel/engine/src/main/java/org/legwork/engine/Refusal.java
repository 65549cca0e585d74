package org.legwork.engine;

import org.legwork.engine.event.Why;

/** Thrown before a command has changed anything, and reported as {@code refused}. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Why why;

    Refusal(String code, String text) {
        this(Why.of(code, text));
    }

    Refusal(Why why) {
        super(why.text(), null, false, false);
        this.why = why;
    }
}
