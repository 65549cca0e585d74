package org.legwork.scenario;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Words;

/** One line, taken apart: a verb, its plain arguments, then {@code key=value} pairs. Verb and keys are in lower case. */
public record Line(String verb, List<String> arguments, Map<String, String> pairs) {
    private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\n]|u\\p{XDigit}{4})");

    /** A line with no pairs yet. */
    public static Line of(String verb, Object... arguments) {
        return new Line(verb, Stream.of(arguments).map(String::valueOf).toList(), new LinkedHashMap<>());
    }

    /** Adds a pair to a line that is being built, unless the value is null. */
    public Line with(String key, @Nullable Object value) {
        if (value != null) {
            pairs.put(key, value instanceof Enum<?> word ? Words.of(word) : value.toString());
        }
        return this;
    }

    /** Adds pairs to a line that is being built. */
    public Line with(Map<String, String> more) {
        pairs.putAll(more);
        return this;
    }

    /** The text without its comment and the spaces around it. */
    public static String withoutComment(String text) {
        int end = 0;
        while (end < text.length() && text.charAt(end) != '#') {
            end = text.charAt(end) == '"' ? Math.min(text.length(), closingQuote(text, end) + 1) : end + 1;
        }
        while (end > 0 && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(skipSpaces(text, 0, end), end);
    }

    /** Reads a line that is not blank, or throws an {@link IllegalArgumentException} that says what is wrong. */
    public static Line parse(String source) {
        String text = withoutComment(source);
        List<String> words = new ArrayList<>();
        Map<String, String> pairs = new LinkedHashMap<>();
        for (int at = 0; at < text.length(); at = skipSpaces(text, at, text.length())) {
            StringBuilder word = new StringBuilder();
            String key = null;
            while (at < text.length() && !isSpace(text.charAt(at))) {
                char next = text.charAt(at);
                if (next == '"') {
                    int close = closingQuote(text, at);
                    if (close == text.length()) {
                        throw new IllegalArgumentException("a quote is left open, expected a closing \"");
                    }
                    word.append(unescape(text.substring(at + 1, close)));
                    at = close;
                } else if (next == '=' && key == null) {
                    key = word.toString().toLowerCase(Locale.ROOT);
                    word.setLength(0);
                } else {
                    word.append(next);
                }
                at++;
            }
            add(key, word.toString(), words, pairs);
        }
        if (words.isEmpty()) {
            throw new IllegalArgumentException("the line has no verb, expected one before its keys");
        }
        return new Line(words.remove(0).toLowerCase(Locale.ROOT), words, pairs);
    }

    private static void add(@Nullable String key, String word, List<String> words, Map<String, String> pairs) {
        if (key == null && !pairs.isEmpty()) {
            throw new IllegalArgumentException(
                    "'" + word + "' comes after the keys, expected key=value with no spaces");
        } else if (key == null) {
            words.add(word);
        } else if (key.isEmpty()) {
            throw new IllegalArgumentException("'=' has no key before it, expected key=value with no spaces");
        } else if (pairs.put(key, word) != null) {
            throw new IllegalArgumentException(key + "= is given twice, expected it once");
        }
    }

    private static int closingQuote(String text, int open) {
        int at = open + 1;
        while (at < text.length() && text.charAt(at) != '"') {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(at, text.length());
    }

    private static int skipSpaces(String text, int from, int end) {
        int at = from;
        while (at < end && isSpace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    private static String unescape(String quoted) {
        return ESCAPE.matcher(quoted).replaceAll(escape -> {
            String code = escape.group(1);
            return Matcher.quoteReplacement(
                    code.length() > 1
                            ? Character.toString(Integer.parseInt(code.substring(1), 16))
                            : code.equals("n") ? "\n" : code);
        });
    }

    /** A value as it must be written to read back the same, and to stay on one line and in one word. */
    public static String quote(String value) {
        boolean plain = !value.isEmpty();
        for (int i = 0; plain && i < value.length(); i++) {
            char c = value.charAt(i);
            plain = c != '"' && c != '#' && c != '=' && !isSpace(c) && !isUnprintable(c);
        }
        if (plain) {
            return value;
        }
        StringBuilder quoted = new StringBuilder("\"");
        value.chars().forEach(c -> {
            if (c == '"' || c == '\\') {
                quoted.append('\\').append((char) c);
            } else if (isUnprintable((char) c)) {
                quoted.append(c == '\n' ? "\\n" : "\\u" + HexFormat.of().toHexDigits((char) c));
            } else {
                quoted.append((char) c);
            }
        });
        return quoted.append('"').toString();
    }

    private static boolean isUnprintable(char c) {
        int type = Character.getType(c);
        return type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.SURROGATE
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }

    /** The line as {@link #parse} reads it. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(quote(verb));
        arguments.forEach(argument -> text.append(' ').append(quote(argument)));
        pairs.forEach(
                (key, value) -> text.append(' ').append(quote(key)).append('=').append(quote(value)));
        return text.toString();
    }
}
