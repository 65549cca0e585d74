package org.legwork.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.legwork.api.Declaration;
import org.legwork.api.Key;
import org.legwork.api.Verb;
import org.legwork.engine.Plugin;

/** Describes features from their own declarations, for the terminal and for the manual. */
final class FeatureReference {
    private record Row(String what, String allowed, String standard, String help) {}

    private FeatureReference() {}

    static String plain(List<Plugin> plugins) {
        StringBuilder text = new StringBuilder();
        for (Plugin plugin : plugins) {
            Declaration declaration = plugin.declaration();
            text.append("%s (%s)\n  %s\n".formatted(plugin.name(), about(plugin), declaration.summary()));
            for (Row row : rows(declaration)) {
                String standard = row.standard.isEmpty() ? "" : "; default " + row.standard;
                text.append("  %s: %s%s\n      %s\n".formatted(row.what, row.allowed, standard, row.help));
            }
            text.append('\n');
        }
        return text.toString();
    }

    static String markdown(List<Plugin> plugins) {
        StringBuilder text = new StringBuilder("""
                # Features

                Each feature is one bundle. `enable NAME class=XYZ [mode=shadow] [key=value ...]` switches it on for a class;
                a route's settings go in the server's configuration. `legwork features --markdown` writes this page from the
                bundles' own declarations.
                """);
        for (Plugin plugin : plugins) {
            text.append("\n## %s\n\n%s (%s)\n"
                    .formatted(plugin.name(), plugin.declaration().summary(), about(plugin)));
            List<Row> rows = rows(plugin.declaration());
            text.append(rows.isEmpty() ? "" : "\n| | Allowed | Default | Meaning |\n|---|---|---|---|\n");
            for (Row row : rows) {
                text.append(Stream.of("`" + row.what + "`", row.allowed, row.standard, row.help)
                        .map(cell -> cell.replace("|", "\\|"))
                        .collect(Collectors.joining(" | ", "| ", " |\n")));
            }
        }
        return text.toString();
    }

    private static String about(Plugin plugin) {
        Declaration declaration = plugin.declaration();
        return plugin.kind()
                + (declaration.rule().isEmpty() ? "" : ", Rule " + declaration.rule())
                + (declaration.needs().isEmpty() ? "" : "; needs " + String.join(", ", declaration.needs()));
    }

    private static List<Row> rows(Declaration declaration) {
        List<Row> rows = new ArrayList<>();
        declaration.settings().forEach(key -> rows.add(row("", key)));
        declaration.orderKeys().forEach(key -> rows.add(row("order ... ", key)));
        for (Verb verb : declaration.verbs()) {
            String subject = verb.subject().name().replace("_OR_", "|");
            rows.add(new Row(verb.name() + " " + subject, "a command", "", verb.help()));
            Stream.concat(verb.required().stream(), verb.optional().stream())
                    .forEach(key -> rows.add(row(verb.name() + " ... ", key)));
        }
        return rows;
    }

    private static Row row(String prefix, Key<?> key) {
        return new Row(prefix + key.name() + "=", key.allowed(), requireNonNullElse(key.defaultText(), ""), key.help());
    }
}
