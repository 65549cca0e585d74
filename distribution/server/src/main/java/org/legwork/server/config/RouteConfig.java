package org.legwork.server.config;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.legwork.api.Key;
import org.legwork.api.RoutingDestination;
import org.legwork.engine.Plugin;
import org.legwork.engine.command.Given;
import org.legwork.engine.command.OrderKeys;

/** One table under {@code [brokers]} or {@code [routes]}. Its other keys are the bundle's own settings. */
public record RouteConfig(
        String name,
        String bundle,
        boolean isBroker,
        boolean enabled,
        boolean everyMember,
        Map<String, String> settings,
        Section source) {
    private static final Key<String> BUNDLE =
            Key.of("bundle", "text", name -> name.toLowerCase(Locale.ROOT), "The routing bundle that serves it.");
    private static final Key<Boolean> ENABLED =
            Key.flag("enabled", "Whether it is opened.").orElse("yes");
    private static final Key<Boolean> EVERY_MEMBER =
            Key.flag("every-member", "Whether each member of a cluster runs it, and not just the leader.");
    /** These send nothing: they only write files, of which each member keeps a whole copy. */
    private static final Set<String> LOCAL_BUNDLES = Set.of("tape", "clearing");

    private static final Pattern NAME = Pattern.compile("\\w[\\w.-]{0,63}");

    static RouteConfig read(Section parent, String name, boolean isBroker) {
        if (!NAME.matcher(name).matches()) {
            throw parent.wrong(name, "bad name '" + name + "', expected letters, digits, dots and hyphens");
        }
        Section section = parent.section(name);
        String bundle = section.optional(BUNDLE);
        if (bundle == null) {
            bundle = !isBroker ? name : name.equals(OrderKeys.DEFAULT_BROKER) ? "sim-broker" : "fix-broker";
        }
        boolean everyMember =
                !isBroker && requireNonNullElse(section.optional(EVERY_MEMBER), LOCAL_BUNDLES.contains(bundle));
        return new RouteConfig(name, bundle, isBroker, section.get(ENABLED), everyMember, section.rest(), section);
    }

    /** Reports, with its line, anything that the bundle does not take. */
    public void check(Plugin plugin) {
        if (!(plugin.feature() instanceof RoutingDestination routing) || routing.isBroker() != isBroker) {
            throw source.wrong("bundle", bundle + " is not a " + (isBroker ? "broker" : "recorder of trades"));
        }
        settings.forEach((key, value) -> {
            try {
                new Given(Map.of(key, value))
                        .checkedAgainst(plugin.declaration().settings());
            } catch (IllegalArgumentException e) {
                throw source.wrong(key, String.valueOf(e.getMessage()));
            }
        });
    }
}
