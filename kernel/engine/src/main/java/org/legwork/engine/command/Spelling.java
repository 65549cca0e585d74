package org.legwork.engine.command;

import java.util.Collection;
import java.util.Locale;

/** Helps with a word that was not understood. */
public final class Spelling {
    private static final int MOST_LISTED = 40;
    private static final int LONGEST_WORD = 64;

    private Spelling() {}

    /** Continues "unknown x": the words that would do, and the likeliest of them. */
    public static String expected(String word, Collection<String> known) {
        if (known.isEmpty()) {
            return ", expected none";
        }
        String list = known.size() > MOST_LISTED ? "" : ", expected one of " + String.join(", ", known);
        return list + suggestion(word, known);
    }

    /** "; did you mean ...?", or nothing if no word is close. */
    public static String suggestion(String word, Collection<String> known) {
        if (word.length() > LONGEST_WORD) {
            return "";
        }
        String nearest = null;
        int least = Math.min(3, 1 + word.length() / 4) + 1;
        for (String candidate : known) {
            int distance = distance(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
            if (distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        return nearest == null ? "" : "; did you mean '" + nearest + "'?";
    }

    /** Edits between two words, where swapping neighbours counts as one. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
