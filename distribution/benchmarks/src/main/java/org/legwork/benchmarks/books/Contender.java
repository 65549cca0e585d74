package org.legwork.benchmarks.books;

/** An order book in the race. Each has its own loop, so that the compiler sees one kind of book at each call. */
interface Contender {
    String name();

    /** Takes the flow's commands from one index up to another. */
    void play(int from, int to);

    /** Readies it for the flow's start. The flow's end has already emptied its books. */
    default void reset() {}
}
