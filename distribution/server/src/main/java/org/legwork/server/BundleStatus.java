package org.legwork.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.Inspector;
import org.legwork.scenario.Line;

/** One bundle, as an operator asks about it. A jar that could not be installed has only a name and a problem. */
public record BundleStatus(
        String name,
        Inspector.@Nullable Bundle installed,
        @Nullable String problem) {
    private static final int HASH_SHOWN = 12;
    private static final int CLASSES_SHOWN = 12;

    /** The installed bundles, with what is wrong with each; then the dropped jars that were refused. */
    public static List<BundleStatus> of(
            List<Inspector.Bundle> installed, Map<String, String> problems, Map<String, String> dropped) {
        List<BundleStatus> all = new ArrayList<>();
        Map<String, String> unserved = new TreeMap<>(problems);
        installed.forEach(bundle -> all.add(new BundleStatus(
                bundle.plugin().name(), bundle, unserved.remove(bundle.plugin().name()))));
        unserved.forEach((bundle, problem) -> all.add(new BundleStatus(bundle, null, problem)));
        dropped.forEach((file, problem) -> all.add(new BundleStatus("deploy/" + file, null, problem)));
        return all;
    }

    /** As {@code legwork bundles} prints them. */
    public static String table(List<BundleStatus> bundles) {
        int width = bundles.stream()
                .mapToInt(bundle -> Line.quote(bundle.name).length())
                .max()
                .orElse(4);
        String row = "%-" + width + "s  %-10s  %-" + HASH_SHOWN + "s  %s\n";
        StringBuilder text = new StringBuilder(row.formatted("NAME", "VERSION", "SHA-256", "ENABLED FOR"));
        for (BundleStatus status : bundles) {
            Inspector.Bundle bundle = status.installed;
            text.append(
                    bundle == null
                            ? row.formatted(Line.quote(status.name), "-", "-", "not installed")
                            : row.formatted(
                                    status.name,
                                    bundle.plugin().version(),
                                    bundle.plugin().hash().substring(0, HASH_SHOWN),
                                    where(bundle)));
            if (status.problem != null) {
                text.append("    not working: ")
                        .append(status.problem.replaceAll("\\p{Cntrl}", " "))
                        .append('\n');
            }
        }
        return text.toString();
    }

    private static String where(Inspector.Bundle bundle) {
        int more = bundle.classes().size() - CLASSES_SHOWN;
        String named = bundle.classes().entrySet().stream()
                .limit(CLASSES_SHOWN)
                .map(entry -> Line.quote(entry.getKey()) + (entry.getValue().shadow() ? " (shadow)" : ""))
                .collect(Collectors.joining(", "));
        return named.isEmpty() ? "-" : named + (more > 0 ? " and " + more + " more" : "");
    }
}
