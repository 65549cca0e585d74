package org.legwork.engine.command;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Key;
import org.legwork.api.Settings;

/** The {@code key=value} pairs of one command, read through their declarations. */
public record Given(Map<String, String> pairs) implements Settings {
    @Override
    public <T> @Nullable T optionalSetting(Key<T> key) {
        String text = pairs.getOrDefault(key.name(), key.defaultText());
        return text == null ? null : key.parse(text);
    }

    /**
     * Checks that every pair is one of {@code keys}, with a value that it allows.
     *
     * @throws IllegalArgumentException naming the first that is not, and what was expected
     */
    public Given checkedAgainst(List<Key<?>> keys) {
        pairs.forEach((name, value) -> {
            Key<?> key = find(name, keys);
            try {
                key.parse(value);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(e.getMessage() + Spelling.suggestion(value, key.choices()), e);
            }
        });
        return this;
    }

    private static Key<?> find(String name, List<Key<?>> keys) {
        for (Key<?> key : keys) {
            if (key.name().equals(name)) {
                return key;
            }
        }
        List<String> names = keys.stream().map(Key::name).toList();
        throw new IllegalArgumentException("unknown key '" + name + "'" + Spelling.expected(name, names));
    }
}
