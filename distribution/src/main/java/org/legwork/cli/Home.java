package org.legwork.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;

/** The folder that holds {@code bin}, {@code lib} and {@code bundles}. */
record Home(Path folder) {
    static Home locate() {
        return new Home(
                Path.of(requireNonNull(System.getProperty("legwork.home"), "start legwork through bin/legwork")));
    }

    Path bundles() {
        return folder.resolve("bundles");
    }
}
