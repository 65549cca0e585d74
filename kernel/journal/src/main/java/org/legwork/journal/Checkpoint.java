package org.legwork.journal;

/** The hash of all events up to and including one entry's, as they were at the time. It is logged after that entry. */
public record Checkpoint(long sequence, long hash) implements Logged {}
