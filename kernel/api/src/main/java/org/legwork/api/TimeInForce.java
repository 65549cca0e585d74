package org.legwork.api;

/** How long an order stays. */
public enum TimeInForce {
    /** Until the close. */
    DAY,
    /** Immediate or cancel. */
    IOC,
    /** Fill or kill. */
    FOK,
    /** Good till cancelled. */
    GTC,
    /** Good till a date. */
    GTD,
    /** At the opening only. */
    OPG
}
