package org.legwork.engine;

/** Where the engine gets the code that an {@code install} names. */
public interface Plugins {
    /** How a source names a jar by its hash. */
    String BY_HASH = "sha256:";

    /**
     * The bundle that a source names.
     *
     * @throws IllegalArgumentException saying why it cannot be used
     */
    Plugin load(String source);
}
