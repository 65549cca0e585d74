package org.legwork.cli;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.legwork.scenario.UnreadableException;

/** The folder that holds {@code bin}, {@code lib} and {@code bundles}. */
public record Home(Path folder) {
    /** The one that the property {@code legwork.home} names, else the one whose {@code lib} this class came from. */
    public static Home locate() {
        String named = System.getProperty("legwork.home");
        URI jar = URI.create(
                Home.class.getProtectionDomain().getCodeSource().getLocation().toString());
        Home home = new Home(named != null ? Path.of(named) : Path.of(jar.resolve("..")));
        if (!Files.isDirectory(home.bundles())) {
            throw new UnreadableException(
                    home.bundles() + " is missing; set the system property legwork.home to an unpacked Legwork", null);
        }
        return home;
    }

    /** This release's. */
    static String version() throws IOException {
        try (InputStream in = Home.class.getResourceAsStream("/META-INF/maven/org.legwork/legwork/pom.properties")) {
            Properties build = new Properties();
            build.load(in);
            return build.getProperty("version");
        }
    }

    /** The shipped bundles. */
    public Path bundles() {
        return folder.resolve("bundles");
    }
}
