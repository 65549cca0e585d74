package org.legwork.scenario;

import java.util.List;
import org.legwork.engine.command.Command;

/** One command line of a file, as written. It stands for several commands only if it loads a chain. */
public record Step(int line, String text, List<Command> commands, Expectations expectations) {}
