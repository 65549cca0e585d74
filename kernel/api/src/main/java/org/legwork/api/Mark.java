package org.legwork.api;

/** How a sale of stock is marked. */
public enum Mark {
    /** The seller owns the stock. */
    LONG,
    /** The seller does not own it. */
    SHORT,
    /** Short, and exempt from the short sale price test. */
    EXEMPT
}
