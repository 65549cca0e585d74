package org.legwork.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How enum constants are spelt in scenarios, settings and messages: {@code BROKER_DEALER} is {@code broker-dealer}. */
public final class Words {
    private Words() {}

    /** The word for a constant. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The words for all of an enum's constants, in their order. */
    public static List<String> all(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants()).map(Words::of).toList();
    }

    /**
     * The constant that a word names, in any letter case.
     *
     * @throws IllegalArgumentException listing the words that would do
     */
    public static <E extends Enum<E>> E parse(Class<E> type, String word) {
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equalsIgnoreCase(word)) {
                return constant;
            }
        }
        throw new IllegalArgumentException("expected one of " + String.join(", ", all(type)));
    }
}
