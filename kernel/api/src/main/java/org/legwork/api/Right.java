package org.legwork.api;

/** What an option gives its holder. */
public enum Right {
    /** The right to buy the underlying at the strike. */
    CALL,
    /** The right to sell it at the strike. */
    PUT
}
