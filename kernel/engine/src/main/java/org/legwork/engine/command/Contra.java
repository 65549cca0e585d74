package org.legwork.engine.command;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Capacity;
import org.legwork.api.Words;

/** One order on the other side of a cross, written {@code FIRM:QTY[:CAP[:GIVE-UP[:ID]]]}. */
public record Contra(
        String firm,
        int quantity,
        Capacity capacity,
        @Nullable String giveUp,
        @Nullable String id) {
    static List<Contra> parseAll(String text) {
        return Arrays.stream(text.split(",", -1)).map(Contra::parse).toList();
    }

    private static Contra parse(String text) {
        String[] parts = text.split(":", 5);
        String capacity = optional(parts, 2);
        return new Contra(
                requireNonNull(optional(parts, 0)),
                Integer.parseInt(parts[1]),
                capacity == null ? Capacity.FIRM : Words.parse(Capacity.class, capacity),
                optional(parts, 3),
                optional(parts, 4));
    }

    private static @Nullable String optional(String[] parts, int index) {
        return index < parts.length && !parts[index].isEmpty() ? parts[index] : null;
    }
}
