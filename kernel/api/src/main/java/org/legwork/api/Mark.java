package org.legwork.api;

/** How a sale of stock is marked. */
public enum Mark {
    LONG,
    SHORT,
    /** Short, and exempt from the short sale price test. */
    EXEMPT
}
