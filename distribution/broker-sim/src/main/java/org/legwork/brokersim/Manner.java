package org.legwork.brokersim;

import java.time.Duration;

/**
 * What the broker does with every cross.
 *
 * @param delay how long it takes over each step
 */
public record Manner(Manner.Answer answer, Duration delay) {
    /** Its answer. */
    public enum Answer {
        FILL,
        /** Half, and then the rest. */
        PART_FILL,
        /** Half; the rest works until it is cancelled. */
        HALF_FILL,
        REJECT,
        /** A fill, which the venue then busts. */
        BUST,
        /** Nothing is answered, not even a cancel. */
        SILENT
    }
}
