package org.legwork.console;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Declaration;
import org.legwork.api.Key;
import org.legwork.api.Price;
import org.legwork.api.Side;

/**
 * How far beyond the market a trade must be for one kind of error, read from the settings in force in its class.
 *
 * <p>The console knows no error handler. It takes for a threshold any setting that is named after a choice of one of
 * the bundle's commands, and is written as rows of {@code FROM:AMOUNT}.
 *
 * @param low a sale at or under this is in error, or null if none can be
 * @param high a purchase at or over this is, or null with no offer
 */
record Threshold(
        String name,
        String feature,
        @Nullable Price low,
        @Nullable Price high) {
    static List<Threshold> of(
            Declaration feature, Map<String, String> settings, @Nullable Price bid, @Nullable Price offer) {
        Set<String> choices = feature.verbs().stream()
                .flatMap(verb -> Stream.concat(verb.required().stream(), verb.optional().stream()))
                .flatMap(key -> key.choices().stream())
                .collect(Collectors.toSet());
        List<Threshold> found = new ArrayList<>();
        for (Key<?> key : feature.settings()) {
            NavigableMap<Price, Price> rows =
                    rows(settings.getOrDefault(key.name(), requireNonNullElse(key.defaultText(), "")));
            if (choices.contains(key.name()) && !rows.isEmpty()) {
                Price low = beyond(Side.SELL, bid, rows);
                found.add(new Threshold(
                        key.name(),
                        feature.name(),
                        low != null && low.isAbove(Price.ZERO) ? low : null,
                        beyond(Side.BUY, offer, rows)));
            }
        }
        return found;
    }

    private static @Nullable Price beyond(Side side, @Nullable Price quote, NavigableMap<Price, Price> rows) {
        return quote == null
                ? null
                : side.advance(
                        quote,
                        requireNonNullElse(rows.floorEntry(quote), rows.firstEntry())
                                .getValue());
    }

    /** None, if the text is anything else. */
    private static NavigableMap<Price, Price> rows(String text) {
        NavigableMap<Price, Price> rows = new TreeMap<>();
        try {
            for (String row : text.split(",", -1)) {
                String[] cells = row.strip().split(":", 2);
                rows.put(Price.parse(cells[0]), Price.parse(cells.length == 2 ? cells[1] : ""));
            }
        } catch (IllegalArgumentException notATable) {
            rows.clear();
        }
        return rows;
    }
}
