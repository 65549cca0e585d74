package org.legwork.chain;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The stock or index that names a class. */
record Underlying(String name, boolean index) {
    private static final Pattern TICKER = Pattern.compile("([$^_.]?)([A-Z]{1,6})(?:[-./ ]([A-Z]))?\\d?\\.?");
    private static final Set<String> INDEXES =
            Set.of("SPX", "XSP", "NDX", "XND", "RUT", "MRUT", "VIX", "DJX", "OEX", "XEO");
    private static final Map<String, String> SECOND_ROOTS =
            Map.of("SPXW", "SPX", "SPXPM", "SPX", "SPXQ", "SPX", "NDXP", "NDX", "RUTW", "RUT", "VIXW", "VIX");

    /** The underlying that a ticker or root stands for. Vendors mark an index as in ^SPX, _SPX or $SPX. */
    static Optional<Underlying> named(String ticker) {
        Matcher parts = TICKER.matcher(ticker.toUpperCase(Locale.ROOT));
        return parts.matches()
                ? Optional.of(of(
                        parts.group(2) + requireNonNullElse(parts.group(3), ""),
                        !parts.group(1).isEmpty()))
                : Optional.empty();
    }

    /** A root's underlying: the one that the file names, if the root begins like it, else the root's own letters. */
    static Underlying of(String root, Row row, Row heading) {
        String letters = root.replaceAll("[^A-Z]", "");
        Underlying found = named(row.get(Field.UNDERLYING))
                .or(() -> named(heading.get(Field.UNDERLYING)))
                .filter(stated -> letters.startsWith(stated.name()))
                .orElseGet(() -> of(letters, false));
        return heading.get(Field.KIND).equalsIgnoreCase("index") ? new Underlying(found.name(), true) : found;
    }

    private static Underlying of(String letters, boolean marked) {
        String name = SECOND_ROOTS.getOrDefault(letters, letters);
        return new Underlying(name, marked || INDEXES.contains(name));
    }
}
