package org.legwork.api;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Why something was stopped or ruled: a word for programs and a sentence for people. */
public final class Reason {
    private final String code;
    private final String text;
    private final @Nullable String rule;

    private Reason(String code, String text, @Nullable String rule) {
        this.code = Declaration.requireWord(code);
        this.text = requireNonNull(text);
        this.rule = rule;
    }

    /**
     * A reason under the feature's own rule. The kernel adds the bundle and that rule.
     *
     * @param code the event's {@code reason}: lower-case letters, digits and hyphens
     * @param text a sentence with the numbers that decided it, without a full stop
     */
    public static Reason of(String code, String text) {
        return new Reason(code, text, null);
    }

    /** This reason under another rule than the one that the feature declares. */
    public Reason under(String rule) {
        return new Reason(code, text, rule);
    }

    /** The word. */
    public String code() {
        return code;
    }

    /** The sentence. */
    public String text() {
        return text;
    }

    /** The rule given to {@link #under}, or null. */
    public @Nullable String rule() {
        return rule;
    }
}
