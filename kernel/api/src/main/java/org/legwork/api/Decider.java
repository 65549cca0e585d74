package org.legwork.api;

import java.util.List;

/**
 * A feature that runs inside the engine, on the matching thread.
 *
 * <p>The same commands must give the same events, so it may not read a clock, draw random numbers, start threads, do
 * I/O or depend on hash order. It keeps nothing in fields, since it can be swapped between any two commands: what it
 * must remember goes in its {@link Workspace}. If it throws, or proposes something that the kernel's checks fail, the
 * order or command in hand is stopped as a {@code plugin-fault} and trading goes on.
 */
public interface Decider extends Feature {
    /** One of its declared {@link Verb}s was given. */
    default List<Ruling> onCommand(Request request, Workspace workspace) {
        return List.of();
    }

    /** A timer from {@link Workspace#startTimer(String, Duration)} fell due. */
    default List<Ruling> onTimer(String name, Workspace workspace) {
        return List.of();
    }

    /** The trading day ended. Called once for each class that has the feature enabled. */
    default void onClose(Workspace workspace) {}
}
