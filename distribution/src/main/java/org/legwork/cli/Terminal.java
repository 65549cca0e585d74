package org.legwork.cli;

import java.io.PrintWriter;

/** Where a command writes: results to {@code out}, and notes and progress to {@code err}. */
record Terminal(PrintWriter out, PrintWriter err) {}
