package org.legwork.engine.command;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A leg as written, {@code +1:C100}: contracts of a series, or shares of a class's stock. */
public record NamedLeg(int ratio, String name) {
    private static final Pattern LEG = Pattern.compile("([+-]?\\d{1,9}):(.+)");

    /** Reads one leg, or throws an {@link IllegalArgumentException} that says what was expected. */
    public static NamedLeg parse(String text) {
        Matcher parts = LEG.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("expected a leg such as +1:C100 or -100:XYZ");
        }
        return new NamedLeg(Integer.parseInt(parts.group(1)), parts.group(2));
    }

    /** Reads a strategy that is spelt out in place of a name: {@code +1:C100,-1:C105}. */
    public static List<NamedLeg> parseAll(String text) {
        return Arrays.stream(text.split(",", -1)).map(NamedLeg::parse).toList();
    }

    /** The reverse of {@link #parseAll}. */
    public static String join(List<NamedLeg> legs) {
        return legs.stream().map(NamedLeg::toString).collect(Collectors.joining(","));
    }

    @Override
    public String toString() {
        return (ratio < 0 ? "" : "+") + ratio + ":" + name;
    }
}
