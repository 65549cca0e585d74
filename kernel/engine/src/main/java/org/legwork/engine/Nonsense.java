package org.legwork.engine;

/** A bundle's answer failed the kernel's checks. It is thrown inside the call, and so becomes a {@link Fault}. */
final class Nonsense extends RuntimeException {
    private static final long serialVersionUID = 1;

    Nonsense(String text) {
        super(text, null, false, false);
    }
}
