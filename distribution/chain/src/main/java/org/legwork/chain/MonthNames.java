package org.legwork.chain;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The months' names, full and short, in the languages that a browser may give a download's title. */
final class MonthNames {
    private static final Map<String, Integer> ENGLISH = names("en");

    /** Loading these takes a while, so it waits until a file needs them. */
    private static final class Foreign {
        static final Map<String, Integer> NAMES = names(
                "de", "de-AT", "es", "fr", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl", "cs", "hu", "ro", "tr", "el",
                "ru", "uk", "id");
    }

    private MonthNames() {}

    /** The month's number, or 0. */
    static int number(String name) {
        String plain = Field.plain(name);
        Integer english = ENGLISH.get(plain.equals("sept") ? "sep" : plain);
        return english != null ? english : Foreign.NAMES.getOrDefault(plain, 0);
    }

    private static Map<String, Integer> names(String... languages) {
        Map<String, Integer> names = new HashMap<>();
        for (String language : languages) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                    String name = Field.plain(month.getDisplayName(style, Locale.forLanguageTag(language)));
                    names.merge(name, month.getValue(), (one, other) -> one.equals(other) ? one : 0);
                }
            }
        }
        return names;
    }
}
