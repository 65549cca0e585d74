package org.legwork.api;

/** One listed option. */
public interface Series extends Instrument {
    /** Its root, expiry, right and strike. */
    OsiSymbol symbol();

    /** The class's minimum increment at {@code price}. */
    Price incrementAt(Price price);
}
