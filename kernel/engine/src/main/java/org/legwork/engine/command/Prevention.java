package org.legwork.engine.command;

/** Match trade prevention: what an incoming order does on meeting its own firm's (rulebook B-4). */
public enum Prevention {
    /** Cancel the newest. */
    MCN,
    /** Cancel the oldest. */
    MCO,
    /** Cancel both. */
    MCB,
    /** Cancel the smaller. */
    MCS,
    /** Decrement and cancel. */
    MDC
}
