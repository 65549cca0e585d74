package org.legwork.engine;

/** Where an engine runs, which decides how much it takes on trust. */
public enum Venue {
    /** An undeclared firm gives up to itself and may use the simulated broker, and all firms share one set of ids. */
    SCENARIO,
    /** Every firm is declared, and has its own ids. */
    SERVER
}
