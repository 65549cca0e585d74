package org.legwork.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Declaration;
import org.legwork.api.Feature;
import org.legwork.api.OrderType;
import org.legwork.api.RoutingDestination;
import org.legwork.engine.Plugin;
import org.legwork.engine.Plugins;
import org.legwork.engine.command.Spelling;
import org.osgi.framework.Bundle;

/**
 * The bundles that are loaded, by hash. Loading is slow, and switches nothing: a server does it off the matching thread,
 * and the {@code install} that follows finds the bundle ready. Any thread may call it.
 */
public final class Host implements Plugins, AutoCloseable {
    private record Loaded(Plugin plugin, Bundle bundle) {}

    private final Framework framework;
    private final @Nullable JarStore store;
    private final Map<String, Loaded> loaded = new ConcurrentHashMap<>();
    private final SortedMap<String, Plugin> shipped = new TreeMap<>();
    private final Map<String, Path> shippedFiles = new HashMap<>();

    /** Starts Felix in a temporary folder, with every jar in {@code shippedFolder}. */
    public Host(Path shippedFolder) throws IOException {
        this(shippedFolder, Files.createTempDirectory("legwork-felix"), null);
    }

    /** With {@code store} as the place to find a hash that is not loaded. */
    public Host(Path shippedFolder, Path cache, @Nullable JarStore store) throws IOException {
        this.framework = new Framework(cache);
        this.store = store;
        try (Stream<Path> files = Files.list(shippedFolder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".jar"))
                    .sorted()
                    .toList()) {
                Plugin plugin = start(Jar.read(file));
                shipped.put(plugin.name(), plugin);
                shippedFiles.put(plugin.name(), file);
            }
        } catch (IOException | IllegalArgumentException e) {
            framework.close();
            throw new IOException(
                    "the shipped bundles in " + shippedFolder + " cannot be loaded: " + e.getMessage(), e);
        }
    }

    /** The bundles that came with this release, by name. */
    public List<Plugin> shipped() {
        return List.copyOf(shipped.values());
    }

    /** By {@code sha256:HASH}, the path of a jar, or a shipped bundle's name. */
    @Override
    public Plugin load(String source) {
        if (!source.startsWith(BY_HASH)) {
            return load(jar(source));
        }
        // A stored jar passed the checks of its day, and a stricter release must still replay what it decided.
        Loaded known = loaded.get(source.substring(BY_HASH.length()));
        return known != null ? known.plugin : start(jar(source));
    }

    /** The jar that a source names. */
    public Jar jar(String source) {
        if (source.startsWith(BY_HASH)) {
            String hash = source.substring(BY_HASH.length());
            Optional<Plugin> ours = shipped.values().stream()
                    .filter(plugin -> plugin.hash().equals(hash))
                    .findFirst();
            if (ours.isEmpty() && store == null) {
                throw new IllegalArgumentException(
                        "no jar with the hash " + hash + " is at hand; name its file instead");
            }
            return ours.isPresent()
                    ? jar(ours.get().name())
                    : requireNonNull(store).get(hash);
        }
        Path file = Plugins.isPath(source) ? Path.of(source) : shippedFiles.get(source.toLowerCase(Locale.ROOT));
        if (file == null) {
            throw new IllegalArgumentException("no shipped bundle is named " + source + ", and it is no *.jar"
                    + Spelling.suggestion(source, shipped.keySet()));
        }
        return Jar.read(file);
    }

    /** Checks a jar and starts it, or throws an {@link IllegalArgumentException} that says why it does not work. */
    public Plugin load(Jar jar) {
        Determinism.require(jar);
        return start(jar);
    }

    private synchronized Plugin start(Jar jar) {
        Loaded known = loaded.get(jar.hash());
        if (known != null) {
            return known.plugin;
        }
        jar.requireWhole();
        Bundle bundle = framework.start(jar);
        try {
            Feature feature = framework.feature(bundle);
            Plugin plugin = new Plugin(
                    feature, declaration(feature), bundle.getVersion().toString(), jar.hash());
            loaded.put(jar.hash(), new Loaded(plugin, bundle));
            return plugin;
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            framework.remove(bundle);
            String why = e instanceof IllegalArgumentException ? e.getMessage() : "it threw " + e;
            throw new IllegalArgumentException(jar.name() + " does not work: " + why, e);
        }
    }

    /** Asks here all that the engine will ask at the install, where a failure would have no order to stop. */
    private static Declaration declaration(Feature feature) {
        requireNonNull(feature.getClass().getMethods());
        if (feature instanceof OrderType type) {
            type.isCross();
            type.isDefaultWithStock();
        }
        if (feature instanceof RoutingDestination routing) {
            routing.standingBrokers().forEach(Objects::requireNonNull);
        }
        return requireNonNull(feature.declaration(), "its declaration is null");
    }

    /** Stops every bundle but these and the shipped ones, and lets go of their class loaders. */
    public synchronized void retainOnly(Set<String> hashes) {
        for (Loaded one : List.copyOf(loaded.values())) {
            if (!hashes.contains(one.plugin.hash()) && !shipped.containsValue(one.plugin)) {
                loaded.remove(one.plugin.hash());
                framework.remove(one.bundle);
            }
        }
    }

    /** The loaded bundle whose code a stack trace is in, looking from the top. */
    public Optional<Plugin> runningIn(StackTraceElement[] trace) {
        return Stream.of(trace)
                .flatMap(frame -> loaded.values().stream()
                        .map(Loaded::plugin)
                        .filter(plugin -> frame.getClassName()
                                .equals(plugin.feature().getClass().getName())))
                .findFirst();
    }

    @Override
    public void close() {
        framework.close();
    }
}
