package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Price;

/** Where a snapshot comes from: the mirror of {@link StateWriter}. */
public interface StateReader {
    long number();

    @Nullable
    String optionalText();

    default int integer() {
        return Math.toIntExact(number());
    }

    default String text() {
        String text = optionalText();
        if (text == null) {
            throw new IllegalArgumentException("a text is missing");
        }
        return text;
    }

    default boolean flag() {
        return number() != 0;
    }

    default <E extends Enum<E>> E word(Class<E> type) {
        return Enum.valueOf(type, text());
    }

    default @Nullable Price optionalPrice() {
        return flag() ? Price.ofUnits(number()) : null;
    }

    default Price price() {
        return requireNonNull(optionalPrice());
    }

    default void each(Runnable reader) {
        for (long left = number(); left > 0; left--) {
            reader.run();
        }
    }

    default <T> List<T> list(Supplier<T> reader) {
        List<T> items = new ArrayList<>();
        each(() -> items.add(reader.get()));
        return Collections.unmodifiableList(items);
    }

    default Map<String, String> pairs() {
        Map<String, String> pairs = new TreeMap<>();
        each(() -> pairs.put(text(), text()));
        return pairs;
    }
}
