package org.legwork.scenario;

import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message names the place and the cause, and is fit to show as it is. */
public final class UnreadableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** With the place and the cause in {@code message}. */
    public UnreadableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
