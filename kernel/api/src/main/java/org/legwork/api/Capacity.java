package org.legwork.api;

/** For whom an order is entered. */
public enum Capacity {
    /** A Priority Customer. */
    CUSTOMER,
    /** A customer who trades too often to have priority. */
    PROFESSIONAL,
    /** The member's own account. */
    FIRM,
    /** Another broker-dealer. */
    BROKER_DEALER,
    /** A market maker on this exchange. */
    MM,
    /** A market maker on another exchange. */
    AWAY_MM,
    /** A joint back office. */
    JBO
}
