package org.legwork.engine;

import java.util.Locale;

/** Where the engine gets the code that an {@code install} names. */
public interface Plugins {
    /** How a source names a jar by its hash. */
    String BY_HASH = "sha256:";

    /** Whether a source is a file, rather than a hash or a shipped bundle's name. */
    static boolean isPath(String source) {
        return source.contains("/") || source.toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    /**
     * The bundle that a source names.
     *
     * @throws IllegalArgumentException saying why it cannot be used
     */
    Plugin load(String source);
}
