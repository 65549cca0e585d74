package org.legwork.engine;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Decider;
import org.legwork.api.Declaration;
import org.legwork.api.OrderType;
import org.legwork.api.RiskControl;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.Given;
import org.legwork.engine.event.Why;

/** Switches features on, into shadow and off, class by class (K-1, K-2, S-9). */
final class Enablements {
    private final Kernel kernel;

    Enablements(Kernel kernel) {
        this.kernel = kernel;
    }

    void enable(Command.Enable command) {
        Installed feature = kernel.features.require(command.feature());
        ListedClass listedClass = kernel.listings.requireClass(command.className());
        if (!(feature.plugin.feature() instanceof Decider)) {
            throw new Refusal(
                    "setting", feature.name() + " is a route, which the server's configuration opens for all classes");
        }
        if (command.shadow()) {
            requireUnneeded(feature.name(), listedClass);
            if (!(feature.plugin.feature() instanceof RiskControl)) {
                throw new Refusal("setting", "only a risk control has mode=shadow, and " + feature.name() + " is none");
            }
        }
        try {
            new Given(command.settings()).checkedAgainst(feature.declaration().settings());
        } catch (IllegalArgumentException e) {
            throw new Refusal("setting", feature.name() + ": " + e.getMessage());
        }
        switchOn(feature, listedClass, command.shadow(), command.settings());
    }

    /** What it needs comes on too, keeping any settings it has. */
    void switchOn(Installed feature, ListedClass listedClass, boolean shadow, Map<String, String> settings) {
        for (Installed needed : needsOf(feature.declaration())) {
            Enablement present = listedClass.features.get(needed.name());
            put(needed, listedClass, false, present == null ? Map.of() : present.given);
        }
        put(feature, listedClass, shadow, settings);
    }

    void put(Installed feature, ListedClass listedClass, boolean shadow, Map<String, String> settings) {
        Enablement enablement = listedClass.features.computeIfAbsent(
                feature.name(), name -> new Enablement(kernel, feature, listedClass));
        enablement.shadow = shadow;
        enablement.configure(settings);
        changed(listedClass);
    }

    /** All that a feature needs, however indirectly; refuses if any is missing. */
    Collection<Installed> needsOf(Declaration declaration) {
        SortedMap<String, Installed> needs = new TreeMap<>();
        Deque<String> names = new ArrayDeque<>(declaration.needs());
        for (String name = names.poll(); name != null; name = names.poll()) {
            Installed needed = kernel.features.installed.get(name);
            if (needed == null || !(needed.plugin.feature() instanceof Decider)) {
                throw new Refusal("not-installed", declaration.name() + " needs " + name + ", which is not installed");
            }
            if (needs.put(name, needed) == null) {
                names.addAll(needed.declaration().needs());
            }
        }
        return needs.values();
    }

    void disable(String name, String className) {
        kernel.features.require(name);
        ListedClass listedClass = kernel.listings.requireClass(className);
        Enablement enablement = listedClass.features.get(name);
        if (enablement == null) {
            return;
        }
        requireUnneeded(name, listedClass);
        if (enablement.installed.plugin.feature() instanceof OrderType) {
            Why why = Why.of("disabled", "type " + name + " was disabled for class " + className);
            for (LiveOrder order : kernel.orders.matching(
                    live -> live.listedClass() == listedClass && live.type().equals(name))) {
                if (order.leaves > 0) {
                    kernel.controls.cancelWherever(order, why);
                }
            }
        }
        enablement.active = false;
        enablement.timers.values().forEach(kernel.clock::stop);
        listedClass.features.remove(name);
        changed(listedClass);
    }

    private static void requireUnneeded(String name, ListedClass listedClass) {
        for (Enablement other : listedClass.features.values()) {
            if (other.installed.declaration().needs().contains(name)) {
                throw new Refusal("in-use", other.name() + " needs " + name + " on in class " + listedClass.name());
            }
        }
    }

    private void changed(ListedClass listedClass) {
        listedClass.hooks = new Hooks(listedClass.features.values());
        kernel.reevaluation.wakeAll(listedClass);
    }

    /** The enabled order type of that name, or without one, the default for a strategy with stock. */
    @Nullable
    Enablement orderType(ListedClass listedClass, @Nullable String name) {
        if (name == null) {
            return listedClass.features.values().stream()
                    .filter(feature -> feature.installed.isDefaultWithStock)
                    .findFirst()
                    .orElse(null);
        }
        Enablement named = listedClass.features.get(name);
        return named != null && named.installed.plugin.feature() instanceof OrderType ? named : null;
    }

    /** A live order's type, or null if it is one of the kernel's own. */
    @Nullable
    Enablement typeOf(LiveOrder order) {
        return order instanceof SimpleOrder && order.terms.type == null
                ? null
                : order.listedClass().features.get(order.type());
    }
}
