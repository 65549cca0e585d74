package org.legwork.api;

/** One option leg of an instrument. */
public interface Leg {
    /** The option. */
    Series series();

    /** Contracts in one unit: positive if buying the instrument buys them, negative if it sells them. */
    int ratio();
}
