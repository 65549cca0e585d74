package org.legwork.server;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.legwork.host.Jar;
import org.legwork.journal.Origin;
import org.legwork.scenario.Line;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Installs the jars that are dropped in {@code deploy/}. One that went in is moved to {@code deploy/installed/}, so
 * that a restart cannot undo a rollback. One that did not stays, and is tried again when it changes.
 */
final class DropFolder {
    private static final Logger LOG = LoggerFactory.getLogger(DropFolder.class);
    private static final Origin ORIGIN = Origin.of("deploy");

    private record Version(long size, FileTime modified) {}

    private final Path folder;
    private final Deployer deployer;
    private final Map<String, String> problems = new ConcurrentHashMap<>();
    private Map<Path, Version> seen = Map.of();
    private final Map<Path, Version> tried = new HashMap<>();

    DropFolder(Path folder, Deployer deployer) {
        this.folder = folder;
        this.deployer = deployer;
    }

    /** Polled, since a watch service misses changes on network and container mounts. */
    Closeable watch() throws IOException {
        Files.createDirectories(folder);
        return Daemons.every(Duration.ofMillis(250), "deploy", this::look)::shutdown;
    }

    /** By file name. */
    Map<String, String> problems() {
        return new TreeMap<>(problems);
    }

    private void look() {
        try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
            Map<Path, Version> present = new TreeMap<>();
            for (Path file : files.filter(
                            path -> path.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .toList()) {
                present.put(file, new Version(Files.size(file), Files.getLastModifiedTime(file)));
            }
            tried.keySet().retainAll(present.keySet());
            problems.keySet().removeIf(name -> !present.containsKey(folder.resolve(name)));
            for (Map.Entry<Path, Version> file : present.entrySet()) {
                // Unchanged since the last look, so whoever is copying it has probably finished.
                if (file.getValue().equals(seen.get(file.getKey()))
                        && !file.getValue().equals(tried.get(file.getKey()))) {
                    install(file.getKey());
                    tried.put(file.getKey(), file.getValue());
                }
            }
            seen = present;
        } catch (IOException | RuntimeException e) {
            LOG.debug("{} will be looked at again", folder, e);
        }
    }

    private void install(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        try {
            Jar jar = Jar.read(file);
            for (Line event : deployer.install(ORIGIN, jar)) {
                if (event.verb().equals("refused")) {
                    throw new IllegalArgumentException(event.pairs().get("text"));
                }
            }
            problems.remove(name);
            LOG.info("installed {}, sha256:{}", name, jar.hash());
            // Unless a newer jar has taken its name meanwhile.
            if (Jar.read(file).hash().equals(jar.hash())) {
                Files.move(
                        file,
                        Files.createDirectories(folder.resolve("installed")).resolve(name),
                        StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IllegalArgumentException e) {
            problems.put(name, String.valueOf(e.getMessage()));
            LOG.warn("not installed: {}", e.getMessage());
        }
    }
}
