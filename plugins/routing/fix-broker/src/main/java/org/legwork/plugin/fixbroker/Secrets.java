package org.legwork.plugin.fixbroker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Key;
import org.legwork.api.Settings;

/** Passwords are read from files, so that no configuration, journal or message about one holds them. */
final class Secrets {
    private Secrets() {}

    /** The one line in the file that a setting names, or null if it names none. */
    static @Nullable String read(Settings settings, Key<Path> key) throws IOException {
        Path file = settings.optionalSetting(key);
        if (file == null) {
            return null;
        }
        String secret = new String(bytes(key, file), UTF_8).strip();
        if (!FixBroker.isPrintable(secret)) {
            throw new IOException(key.name() + " " + file + " must hold one line of printable ASCII");
        }
        return secret;
    }

    static byte[] bytes(Key<Path> key, Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IOException(key.name() + " " + file.toAbsolutePath() + " is no file that can be read");
        }
        return Files.readAllBytes(file);
    }
}
