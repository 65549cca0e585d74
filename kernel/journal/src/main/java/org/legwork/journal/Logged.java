package org.legwork.journal;

/** One record of the journal. */
public sealed interface Logged permits Entry, Checkpoint {}
