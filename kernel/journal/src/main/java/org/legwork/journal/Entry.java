package org.legwork.journal;

import org.legwork.engine.command.Command;

/** A command with its place, counted from 1, and its time in epoch milliseconds. */
public record Entry(long sequence, long time, Origin origin, Command command) implements Logged {
    /** Only brings the time, for a timer that is due. */
    public static final Command TICK = new Command.Wait(0);
}
