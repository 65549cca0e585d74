package org.legwork.engine;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Declaration;
import org.legwork.api.Feature;
import org.legwork.api.OrderType;
import org.legwork.api.Verb;

/** An installed feature: the version in force, and what it has asked the kernel to remember. */
final class Installed {
    private static final ClassValue<Set<String>> OWN_METHODS = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            return Arrays.stream(type.getMethods())
                    .filter(method ->
                            !method.getDeclaringClass().getPackageName().equals(Feature.class.getPackageName()))
                    .map(Method::getName)
                    .collect(Collectors.toSet());
        }
    };

    Plugin plugin;

    /** The hash of the version before this one, or null. */
    @Nullable
    String previous;

    final SortedMap<String, Long> memory = new TreeMap<>();
    boolean isCross;
    boolean isDefaultWithStock;

    /** Set for one command, to get past a call that never returned. */
    boolean hung;

    Installed(Plugin plugin) {
        this.plugin = plugin;
        switchTo(plugin);
    }

    void switchTo(Plugin version) {
        plugin = version;
        isCross = version.feature() instanceof OrderType type && type.isCross();
        isDefaultWithStock = version.feature() instanceof OrderType type && type.isDefaultWithStock();
    }

    /** Whether it has a method of its own by this name, and so is worth calling. */
    boolean overrides(Class<? extends Feature> kind, String method) {
        return kind.isInstance(plugin.feature())
                && OWN_METHODS.get(plugin.feature().getClass()).contains(method);
    }

    String name() {
        return plugin.name();
    }

    Declaration declaration() {
        return plugin.declaration();
    }

    @Nullable
    Verb verb(String name) {
        return declaration().verbs().stream()
                .filter(verb -> verb.name().equals(name))
                .findFirst()
                .orElse(null);
    }
}
