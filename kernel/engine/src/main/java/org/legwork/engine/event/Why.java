package org.legwork.engine.event;

import org.jspecify.annotations.Nullable;

/** The reason for an event. */
public interface Why {
    /** The word. */
    String code();

    /** A sentence with the numbers that decided it. It may be built only now, so ask only if it is wanted. */
    String text();

    /** The bundle that decided, as {@code name@version}, or null for the kernel. */
    default @Nullable String by() {
        return null;
    }

    /** The exchange rule, or null. */
    default @Nullable String rule() {
        return null;
    }

    /** A reason of the kernel's own. */
    static Why of(String code, String text) {
        return new Stated(code, text, null, null);
    }

    /** A reason that can be kept. */
    record Stated(
            String code,
            String text,
            @Nullable String by,
            @Nullable String rule) implements Why {}
}
