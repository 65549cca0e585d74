package org.legwork.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.regex.Pattern;

/** What a feature says of itself. Immutable: each {@code with} method returns a copy. */
public final class Declaration {
    private static final Pattern WORD = Pattern.compile("[a-z][a-z0-9-]{0,63}");

    private final String name;
    private final String rule;
    private final String summary;
    private final List<String> needs;
    private final List<Key<?>> settings;
    private final List<Key<?>> orderKeys;
    private final List<Verb> verbs;

    private Declaration(
            String name,
            String rule,
            String summary,
            List<String> needs,
            List<Key<?>> settings,
            List<Key<?>> orderKeys,
            List<Verb> verbs) {
        this.name = requireWord(name);
        this.rule = requireNonNull(rule);
        this.summary = requireNonNull(summary);
        this.needs = needs;
        this.settings = settings;
        this.orderKeys = orderKeys;
        this.verbs = verbs;
    }

    /**
     * A feature that needs nothing and has no settings.
     *
     * @param name lower-case letters, digits and hyphens; a bundle that declares the same name is an upgrade
     * @param rule the exchange rule that it implements, such as {@code 21.17(b)(9)}, or empty
     * @param summary one sentence for the operator
     */
    public static Declaration of(String name, String rule, String summary) {
        return new Declaration(name, rule, summary, List.of(), List.of(), List.of(), List.of());
    }

    /** With features that are switched on along with this one, and then cannot be disabled or shadowed. */
    public Declaration withNeeds(String... features) {
        return new Declaration(name, rule, summary, List.of(features), settings, orderKeys, verbs);
    }

    /** With settings, which {@code enable} gives for each class. */
    public Declaration withSettings(Key<?>... keys) {
        return new Declaration(name, rule, summary, needs, List.of(keys), orderKeys, verbs);
    }

    /** With keys that orders may carry, read through {@link Order#key}. */
    public Declaration withOrderKeys(Key<?>... keys) {
        return new Declaration(name, rule, summary, needs, settings, List.of(keys), verbs);
    }

    /** With commands, which arrive at {@link Decider#onCommand}. */
    public Declaration withVerbs(Verb... commands) {
        return new Declaration(name, rule, summary, needs, settings, orderKeys, List.of(commands));
    }

    /** What {@code enable} and {@code type=} call it. */
    public String name() {
        return name;
    }

    /** The exchange rule that it implements, or empty. */
    public String rule() {
        return rule;
    }

    /** One sentence for the operator. */
    public String summary() {
        return summary;
    }

    /** The features that it needs. */
    public List<String> needs() {
        return needs;
    }

    /** Its settings. */
    public List<Key<?>> settings() {
        return settings;
    }

    /** The keys that it reads from orders. */
    public List<Key<?>> orderKeys() {
        return orderKeys;
    }

    /** Its commands. */
    public List<Verb> verbs() {
        return verbs;
    }

    static String requireWord(String word) {
        if (!WORD.matcher(word).matches()) {
            throw new IllegalArgumentException(
                    "'" + word + "' is not a word of lower-case letters, digits and hyphens");
        }
        return word;
    }
}
