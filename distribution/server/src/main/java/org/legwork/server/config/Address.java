package org.legwork.server.config;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.legwork.api.Key;

/** Where a gateway listens. Port 0 picks a free one. */
public record Address(String host, int port) {
    private static final Key<String> HOST =
            Key.text("host", "The address to listen on.").orElse("127.0.0.1");
    private static final Key<Integer> PORT = Key.integer("port", 0, 65_535, "The port to listen on.");

    /** Reads {@code host} and {@code port}; a port from the command line wins. */
    public static Address read(Section section, int standardPort, @Nullable Integer override) {
        int port = requireNonNullElse(section.optional(PORT), standardPort);
        return new Address(section.get(HOST), requireNonNullElse(override, port));
    }
}
