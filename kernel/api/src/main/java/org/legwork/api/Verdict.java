package org.legwork.api;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Whether an order may go on. */
public final class Verdict {
    /** It may. */
    public static final Verdict PASS = new Verdict(null, null);

    private final @Nullable String text;
    private final @Nullable Reason reason;

    private Verdict(@Nullable String text, @Nullable Reason reason) {
        this.text = text;
        this.reason = reason;
    }

    /** It may not. The event's {@code reason} is the feature's name, and {@code text} gives the numbers. */
    public static Verdict stop(String text) {
        return new Verdict(requireNonNull(text), null);
    }

    /** It may not, for a reason with a word of its own. */
    public static Verdict stop(Reason reason) {
        return new Verdict(reason.text(), reason);
    }

    /** Whether the order may go on. */
    public boolean passes() {
        return text == null;
    }

    /** This verdict if it stops the order, else the next check's. */
    public Verdict and(Supplier<Verdict> next) {
        return passes() ? next.get() : this;
    }

    /**
     * Why the order is stopped, when {@code feature} gave this verdict.
     *
     * @throws IllegalStateException if it passes
     */
    public Reason reason(String feature) {
        if (text == null) {
            throw new IllegalStateException("the verdict is a pass");
        }
        return reason != null ? reason : Reason.of(feature, text);
    }
}
