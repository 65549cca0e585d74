package org.legwork.engine;

import org.legwork.api.Declaration;
import org.legwork.api.Feature;

/**
 * One version of a bundle, loaded and ready.
 *
 * @param hash the SHA-256 of its jar, by which {@link Plugins#load} finds it again
 */
public record Plugin(Feature feature, Declaration declaration, String version, String hash) {
    /** The feature's name. */
    public String name() {
        return declaration.name();
    }

    /** {@code name@version}. */
    public String label() {
        return name() + "@" + version;
    }
}
