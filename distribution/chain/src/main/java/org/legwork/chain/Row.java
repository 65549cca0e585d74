package org.legwork.chain;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What a file says about one option, or in its heading about them all, still as text. */
final class Row {
    private static final Set<String> NO_VALUE =
            Set.of("", "-", "--", "\u2013", "\u2014", "na", "n/a", "#n/a", "nan", "nat", "null", "none");

    private final int line;
    private final Map<Field, String> cells = new EnumMap<>(Field.class);

    Row(int line) {
        this.line = line;
    }

    int line() {
        return line;
    }

    /** Keeps the first value that a field is given. No-break spaces and full-width characters become plain ones. */
    void put(Field field, String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).strip();
        if (!has(field)) {
            cells.put(field, NO_VALUE.contains(plain.toLowerCase(Locale.ROOT)) ? "" : plain);
        }
    }

    void putAll(Row other) {
        other.cells.forEach(this::put);
    }

    boolean has(Field field) {
        return !get(field).isEmpty();
    }

    /** Whether the file has a place for the field here, even an empty one. */
    boolean mentions(Field field) {
        return cells.containsKey(field);
    }

    /** The field's text, empty if it has none. */
    String get(Field field) {
        return cells.getOrDefault(field, "");
    }

    /** The first of these fields that has any text. */
    String first(Field... fields) {
        return Arrays.stream(fields)
                .filter(this::has)
                .findFirst()
                .map(this::get)
                .orElse("");
    }
}
