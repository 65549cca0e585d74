package org.legwork.api;

import org.jspecify.annotations.Nullable;

/** The values of a feature's declared settings. */
public interface Settings {
    /** The value given, else the default, else null. */
    <T> @Nullable T optionalSetting(Key<T> key);

    /** The value of a setting that has a default. */
    default <T> T setting(Key<T> key) {
        T value = optionalSetting(key);
        if (value == null) {
            throw new IllegalStateException("the setting " + key.name() + " has no value and no default");
        }
        return value;
    }
}
