package org.legwork.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.legwork.api.ErrorHandler;
import org.legwork.api.Feature;
import org.legwork.api.Key;
import org.legwork.api.OrderType;
import org.legwork.api.RiskControl;
import org.legwork.api.RoutingDestination;
import org.legwork.api.Verb;
import org.legwork.engine.command.Given;
import org.legwork.engine.command.OrderKeys;
import org.legwork.engine.command.Spelling;

/** The installed bundles. Installing one enables nothing, and an upgrade keeps each class's settings (K-1, K-2). */
final class Features {
    private static final List<Class<? extends Feature>> KINDS =
            List.of(OrderType.class, RiskControl.class, ErrorHandler.class, RoutingDestination.class);

    private final Kernel kernel;
    private final Plugins plugins;
    final SortedMap<String, Installed> installed = new TreeMap<>();

    Features(Kernel kernel, Plugins plugins) {
        this.kernel = kernel;
        this.plugins = plugins;
    }

    Installed require(String name) {
        Installed feature = installed.get(name);
        if (feature == null) {
            throw new Refusal(
                    "not-installed",
                    "no bundle " + name + " is installed" + Spelling.suggestion(name, installed.keySet()));
        }
        return feature;
    }

    Installed ofVerb(String verb) {
        return installed.values().stream()
                .filter(feature -> feature.verb(verb) != null)
                .findFirst()
                .orElseThrow(() -> new Refusal("not-enabled", "no installed bundle has the command " + verb));
    }

    List<Key<?>> orderKeys() {
        List<Key<?>> keys = new ArrayList<>();
        installed.values().forEach(feature -> keys.addAll(feature.declaration().orderKeys()));
        return keys;
    }

    Installed install(String source) {
        Plugin plugin;
        try {
            plugin = plugins.load(source);
        } catch (IllegalArgumentException e) {
            throw new Refusal("bundle", String.valueOf(e.getMessage()));
        }
        check(plugin);
        Installed feature = installed.get(plugin.name());
        if (feature == null) {
            feature = new Installed(plugin);
            installed.put(plugin.name(), feature);
        } else if (!feature.plugin.hash().equals(plugin.hash())) {
            upgrade(feature, plugin);
        }
        if (plugin.feature() instanceof RoutingDestination routing) {
            routing.standingBrokers().forEach(broker -> kernel.members.link(broker, true, plugin.name()));
        }
        return feature;
    }

    void rollback(String name) {
        String previous = require(name).previous;
        if (previous == null) {
            throw new Refusal("bundle", name + " has no earlier version");
        }
        install(Plugins.BY_HASH + previous);
    }

    /** Throws what an install would. */
    void check(Plugin plugin) {
        if (KINDS.stream().filter(kind -> kind.isInstance(plugin.feature())).count() != 1) {
            throw unfit(
                    plugin, "a feature is exactly one of OrderType, RiskControl, ErrorHandler and RoutingDestination");
        }
        if (plugin.name().equals(SimpleOrder.TYPE) || plugin.name().equals(ComplexOrder.TYPE)) {
            throw unfit(plugin, "its name is the kernel's own");
        }
        for (Key<?> key : plugin.declaration().orderKeys()) {
            if (OrderKeys.includes(key.name())) {
                throw unfit(plugin, "the order key " + key.name() + " is the kernel's own");
            }
        }
        for (Verb verb : plugin.declaration().verbs()) {
            for (Installed other : installed.values()) {
                if (other.verb(verb.name()) != null && !other.name().equals(plugin.name())) {
                    throw unfit(plugin, "the command " + verb.name() + " is " + other.name() + "'s");
                }
            }
        }
        Installed feature = installed.get(plugin.name());
        if (feature != null && !feature.plugin.hash().equals(plugin.hash())) {
            checkUpgrade(feature, plugin);
        }
    }

    private void checkUpgrade(Installed feature, Plugin plugin) {
        if (!plugin.kind().equals(feature.plugin.kind()) || new Installed(plugin).isCross != feature.isCross) {
            throw unfit(plugin, "it is another kind of feature than " + feature.plugin.label());
        }
        for (Enablement enablement : enabled(feature.name())) {
            checkSettings(plugin, enablement.given, "class " + enablement.listedClass.name());
            kernel.enablements.needsOf(plugin.declaration());
        }
        for (Packages.Waiting waiting : kernel.packages.waiting.values()) {
            checkSettings(plugin, waiting.handlers.getOrDefault(feature.name(), Map.of()), "S" + waiting.leg.id());
        }
    }

    private void upgrade(Installed feature, Plugin plugin) {
        feature.previous = feature.plugin.hash();
        feature.switchTo(plugin);
        for (Enablement enablement : enabled(feature.name())) {
            kernel.enablements.switchOn(feature, enablement.listedClass, enablement.shadow, enablement.given);
        }
    }

    private static void checkSettings(Plugin plugin, Map<String, String> settings, String whose) {
        try {
            new Given(settings).checkedAgainst(plugin.declaration().settings());
        } catch (IllegalArgumentException e) {
            throw unfit(plugin, "it does not take the settings of " + whose + ": " + e.getMessage());
        }
    }

    private static Refusal unfit(Plugin plugin, String why) {
        return new Refusal("bundle", plugin.label() + " is not installed: " + why);
    }

    void uninstall(String name) {
        checkUnused(name);
        installed.remove(name);
        kernel.members.unlinkAll(name);
    }

    /** Throws what an uninstall would. */
    void checkUnused(String name) {
        require(name);
        List<Enablement> enabled = enabled(name);
        if (!enabled.isEmpty()) {
            throw new Refusal(
                    "in-use",
                    name + " is enabled for class " + enabled.get(0).listedClass.name());
        }
        for (Packages.Waiting waiting : kernel.packages.waiting.values()) {
            if (waiting.handlers.containsKey(name)) {
                throw new Refusal("in-use", "the waiting stock leg S" + waiting.leg.id() + " depends on " + name);
            }
        }
        List<LiveOrder> dependents =
                kernel.orders.matching(order -> order.type().equals(name)
                        || (order.tradable().shares() != 0 && kernel.members.isReachedBy(order.broker(), name)));
        if (!dependents.isEmpty()) {
            throw new Refusal("in-use", "order " + dependents.get(0).id + " depends on " + name);
        }
    }

    List<Enablement> enabled(String name) {
        return kernel.listings.classes.values().stream()
                .flatMap(listedClass -> Stream.ofNullable(listedClass.features.get(name)))
                .toList();
    }
}
