package org.legwork.api;

import java.util.List;

/** A command that a feature adds to the language: {@code NAME SUBJECT [key=value ...]}. */
public final class Verb {
    /** What a command's one plain argument names. The feature must be enabled for that subject's class. */
    public enum Subject {
        /** A listed class. */
        CLASS,
        /** An order that has traded. */
        ORDER,
        /** A trade, such as {@code T7}. */
        TRADE,
        /** Either of those two. */
        ORDER_OR_TRADE
    }

    private final String name;
    private final Subject subject;
    private final String help;
    private final List<Key<?>> required;
    private final List<Key<?>> optional;

    private Verb(String name, Subject subject, String help, List<Key<?>> required, List<Key<?>> optional) {
        this.name = Declaration.requireWord(name);
        this.subject = subject;
        this.help = help;
        this.required = required;
        this.optional = optional;
    }

    /** A command with no keys. */
    public static Verb of(String name, Subject subject, String help) {
        return new Verb(name, subject, help, List.of(), List.of());
    }

    /** This command with keys that must be given. */
    public Verb requiring(Key<?>... keys) {
        return new Verb(name, subject, help, List.of(keys), optional);
    }

    /** This command with keys that may be given. */
    public Verb allowing(Key<?>... keys) {
        return new Verb(name, subject, help, required, List.of(keys));
    }

    /** The line's first word. */
    public String name() {
        return name;
    }

    /** What its argument names. */
    public Subject subject() {
        return subject;
    }

    /** A sentence on what it does. */
    public String help() {
        return help;
    }

    /** The keys that must be given. */
    public List<Key<?>> required() {
        return required;
    }

    /** The keys that may be given. */
    public List<Key<?>> optional() {
        return optional;
    }
}
