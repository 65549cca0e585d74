package org.legwork.journal;

import org.jspecify.annotations.Nullable;

/**
 * Who sent a command.
 *
 * @param serial the sender's own rising number, or zero; a command whose serial is not above the sender's last is a
 *     repeat, and does nothing
 * @param note what the sender needs in order to answer, even after a restart; never a secret
 */
public record Origin(String who, long serial, @Nullable String note) {
    /** A sender that does not repeat itself. */
    public static Origin of(String who) {
        return new Origin(who, 0, null);
    }
}
