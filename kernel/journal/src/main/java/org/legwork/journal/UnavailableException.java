package org.legwork.journal;

/** A command was not taken, and changed nothing. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String reason;

    /** With a word for programs and a sentence for people. */
    public UnavailableException(String reason, String text) {
        super(text, null, false, false);
        this.reason = reason;
    }

    /** Such as {@code overloaded}, {@code not-durable}, {@code no-majority} or {@code stopped}. */
    public String reason() {
        return reason;
    }
}
